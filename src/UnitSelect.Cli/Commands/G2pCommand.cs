using System.CommandLine;
using System.Globalization;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Learning.LetterToSound;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Cli.Commands;

internal static class G2pCommand
{
    public static Command Create(Terminal terminal) =>
        new("g2p", "Trains, tests and applies letter-to-sound models, which pronounce unlisted words.")
        {
            Train(terminal),
            Test(terminal),
            Apply(terminal),
        };

    private static Command Train(Terminal terminal)
    {
        Argument<string> list = ListArgument();
        Option<string> output = SharedOptions.Output("The model to write. A language pack keeps it as g2p.bin.");
        Option<int> holdOut = SharedOptions.Whole(
            "--hold-out",
            "Leave this percentage of the words out, for 'g2p test'.",
            0,
            99
        );
        Option<int> size = SharedOptions.Whole(
            "--max-bytes",
            "Prune the n-gram to this size.",
            1000,
            GraphoneTrainer.MaxBytes,
            GraphoneTrainer.DefaultBytes
        );
        var ngramOnly = new Option<bool>("--ngram-only")
        {
            Description = "Leave the network out: smaller and faster, but less accurate.",
        };
        var language = new Option<string>("--language")
        {
            Description = "Learn the phones of this pack, from a list in IPA.",
        };
        var command = new Command("train", "Learns a model from a pronunciation list.")
        {
            list,
            output,
            holdOut,
            size,
            ngramOnly,
            language,
        };
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard(terminal, parsed.GetValue(list));
            OutputFile file = guard.Claim(parsed.GetRequiredValue(output), OutputKind.Model);
            List<WordEntry> entries = Read(terminal, parsed.GetRequiredValue(list), parsed.GetValue(language), word =>
                !GraphoneScore.IsHeldOut(word, parsed.GetValue(holdOut))
            );
            AtomicFile.CheckWritable(file.Path);
            byte[] model = GraphoneTrainer.Train(
                entries,
                parsed.GetValue(size),
                withNetwork: !parsed.GetValue(ngramOnly)
            );
            file.Write(stream => stream.Write(model));
            terminal.Output.WriteLine($"learned {entries.Count} pronunciations in {model.Length} bytes");
        });
        return command;
    }

    private static Command Test(Terminal terminal)
    {
        Argument<string> model = ModelArgument(),
            list = ListArgument();
        Option<int> holdOut = SharedOptions.Whole(
            "--hold-out",
            "Test only the words that training with this percentage left out.",
            1,
            100,
            usual: 100
        );
        Option<bool> json = SharedOptions.Json();
        var command = new Command("test", "Reports how many words of a list a model gets right.")
        {
            model,
            list,
            holdOut,
            json,
        };
        command.SetAction(parsed =>
        {
            GraphoneModel opened = Open(parsed.GetRequiredValue(model));
            var score = GraphoneScore.Of(
                opened,
                Read(terminal, parsed.GetRequiredValue(list), null, word =>
                    GraphoneScore.IsHeldOut(word, parsed.GetValue(holdOut))
                )
            );
            (string right, string stressed, string errors) = (
                Percent(score.Right, score.Words),
                Percent(score.RightWithStress, score.Words),
                Percent(score.PhoneErrors, score.Phones)
            );
            terminal.Output.WriteLine(
                parsed.GetValue(json)
                    ? $$"""{"words": {{score.Words}}, "right_percent": {{right}}, "right_with_stress_percent": {{stressed}}, "phone_error_percent": {{errors}}}"""
                    : $"{score.Words} words: {right}% right ignoring stress, {stressed}% with stress; {errors}% phone errors"
            );
        });
        return command;
    }

    private static Command Apply(Terminal terminal)
    {
        Argument<string> model = ModelArgument();
        var command = new Command(
            "apply",
            "Pronounces a word on each line of standard input, in the symbols of the model's list."
        )
        {
            model,
        };
        command.SetAction(parsed =>
        {
            GraphoneModel opened = Open(parsed.GetRequiredValue(model));
            (GraphoneDecoder decoder, string[] names) = (new GraphoneDecoder(opened), opened.Symbols());
            using var lines = new StringReader(TextFile.Read(terminal.Input, "standard input"));
            for (int number = 1; lines.ReadLine()?.Trim() is { } word; number++)
            {
                ReadOnlySpan<ushort> symbols =
                    word.Length <= WordQueue.MaxWordLength
                        ? decoder.Decode(WordList.Spelling(word))
                        : throw InputException.At(
                            "standard input",
                            number,
                            $"a word has at most {WordQueue.MaxWordLength} letters: give one word on each line"
                        );
                terminal.Output.WriteLine(string.Join(' ', symbols.ToArray().Select(symbol => names[symbol])));
            }
        });
        return command;
    }

    private static GraphoneModel Open(string path) =>
        GraphoneModel.Read(
            File.Exists(path) ? File.ReadAllBytes(path) : throw InputException.In(path, "no such file"),
            path
        );

    private static Argument<string> ModelArgument() => new("MODEL") { Description = "A model from 'g2p train'." };

    private static Argument<string> ListArgument() =>
        new("LIST") { Description = "Words and their phones, one a line." };

    private static string Percent(int part, int whole) =>
        (100.0 * part / Math.Max(whole, 1)).ToString("F1", CultureInfo.InvariantCulture);

    private static List<WordEntry> Read(Terminal terminal, string path, string? language, Func<string, bool> isWanted)
    {
        List<WordEntry> all =
            language is not null && LanguagePack.Load(language) is var pack
                ? LexiconLearner.Named(UserLexicon.Read(path, pack, terminal.Warn), pack.Phonology, path)
                : WordList.SplitIpa(WordList.Read(path, terminal.Warn));
        return all.FindAll(entry => isWanted(entry.Word)) is { Count: > 0 } entries
            ? entries
            : throw InputException.In(path, "the list is so short that --hold-out leaves no words");
    }
}
