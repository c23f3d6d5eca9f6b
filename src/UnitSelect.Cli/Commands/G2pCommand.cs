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
    private const string StandardInput = "standard input";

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
            string path = parsed.GetRequiredValue(list);
            using var guard = new OutputGuard(terminal, path);
            OutputFile file = guard.Claim(parsed.GetRequiredValue(output), OutputKind.Model);
            bool IsForTraining(string word) => !GraphoneScore.IsHeldOut(word, parsed.GetValue(holdOut));
            List<WordEntry> entries = Keep(ReadList(terminal, path, parsed.GetValue(language)), IsForTraining, path);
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
        Argument<string> model = ModelArgument();
        Argument<string> list = ListArgument();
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
            string path = parsed.GetRequiredValue(list);
            bool IsForTesting(string word) => GraphoneScore.IsHeldOut(word, parsed.GetValue(holdOut));
            List<WordEntry> entries = Keep(ReadList(terminal, path, language: null), IsForTesting, path);
            terminal.Output.WriteLine(Describe(GraphoneScore.Of(opened, entries), parsed.GetValue(json)));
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
        command.SetAction(parsed => PronounceLines(Open(parsed.GetRequiredValue(model)), terminal));
        return command;
    }

    private static void PronounceLines(GraphoneModel model, Terminal terminal)
    {
        var decoder = new GraphoneDecoder(model);
        string[] names = model.Symbols();
        using var lines = new StringReader(TextFile.Read(terminal.Input, StandardInput));
        for (int number = 1; lines.ReadLine()?.Trim() is { } word; number++)
        {
            if (word.Length > WordQueue.MaxWordLength)
            {
                string cause = $"a word has at most {WordQueue.MaxWordLength} letters: give one word on each line";
                throw InputException.At(StandardInput, number, cause);
            }

            ushort[] symbols = [.. decoder.Decode(WordList.Spelling(word))];
            terminal.Output.WriteLine(string.Join(' ', symbols.Select(symbol => names[symbol])));
        }
    }

    private static string Describe(GraphoneScore score, bool asJson)
    {
        string right = Percent(score.Right, score.Words);
        string stressed = Percent(score.RightWithStress, score.Words);
        string errors = Percent(score.PhoneErrors, score.Phones);
        if (!asJson)
        {
            return $"{score.Words} words: {right}% right ignoring stress, {stressed}% with stress; "
                + $"{errors}% phone errors";
        }

        string[] members =
        [
            $"\"words\": {score.Words}",
            $"\"right_percent\": {right}",
            $"\"right_with_stress_percent\": {stressed}",
            $"\"phone_error_percent\": {errors}",
        ];
        return $"{{{string.Join(", ", members)}}}";
    }

    private static GraphoneModel Open(string path) =>
        File.Exists(path)
            ? GraphoneModel.Read(File.ReadAllBytes(path), path)
            : throw InputException.In(path, "no such file");

    private static Argument<string> ModelArgument() => new("MODEL") { Description = "A model from 'g2p train'." };

    private static Argument<string> ListArgument() =>
        new("LIST") { Description = "Words and their phones, one a line." };

    private static string Percent(int part, int whole) =>
        (100.0 * part / Math.Max(whole, 1)).ToString("F1", CultureInfo.InvariantCulture);

    /// <summary>With a <paramref name="language"/>, the entries are in the names of its phones.</summary>
    private static List<WordEntry> ReadList(Terminal terminal, string path, string? language)
    {
        if (language is null)
        {
            return WordList.SplitIpa(WordList.Read(path, terminal.Warn));
        }

        var pack = LanguagePack.Load(language);
        return LexiconLearner.Named(UserLexicon.Read(path, pack, terminal.Warn), pack.Phonology, path);
    }

    private static List<WordEntry> Keep(List<WordEntry> all, Func<string, bool> isWanted, string path)
    {
        List<WordEntry> kept = all.FindAll(entry => isWanted(entry.Word));
        return kept.Count > 0
            ? kept
            : throw InputException.In(path, "the list is so short that --hold-out leaves no words");
    }
}
