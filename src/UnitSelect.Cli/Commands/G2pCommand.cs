using System.CommandLine;
using System.Globalization;
using UnitSelect.Text.Files;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;

namespace UnitSelect.Cli.Commands;

internal static class G2pCommand
{
    public static Command Create(Terminal terminal) =>
        new("g2p", "Trains and tests letter-to-sound models, which pronounce unlisted words.") { Train(terminal), Test(terminal) };

    private static Command Train(Terminal terminal)
    {
        Argument<string> list = ListArgument();
        var output = new Option<string>("--output", "-o") { Description = "The model to write. A language pack keeps it as g2p.bin.", Required = true };
        Option<int> holdOut = Bounded("--hold-out", "Leave this percentage of the words out, for 'g2p test'.", 0, 0, 99);
        Option<int> size = Bounded("--max-bytes", "Prune the n-gram to this size.", GraphoneTrainer.DefaultBytes, 1000, GraphoneTrainer.MaxBytes);
        var command = new Command("train", "Learns a model from a pronunciation list.") { list, output, holdOut, size };
        command.SetAction(parsed =>
        {
            List<WordEntry> entries = Read(terminal, parsed.GetRequiredValue(list), word => !GraphoneScore.IsHeldOut(word, parsed.GetValue(holdOut)));
            AtomicFile.CheckWritable(parsed.GetRequiredValue(output));
            byte[] model = GraphoneTrainer.Train(entries, parsed.GetValue(size));
            AtomicFile.Write(parsed.GetRequiredValue(output), stream => stream.Write(model));
            terminal.Output.WriteLine($"learned {entries.Count} pronunciations in {model.Length} bytes");
        });
        return command;
    }

    private static Command Test(Terminal terminal)
    {
        var model = new Argument<string>("model") { Description = "A model from 'g2p train'." };
        Argument<string> list = ListArgument();
        Option<int> holdOut = Bounded("--hold-out", "Test only the words that training with this percentage left out.", 100, 1, 100);
        var json = new Option<bool>("--json") { Description = "Write the report as JSON." };
        var command = new Command("test", "Reports how many words of a list a model gets right.") { model, list, holdOut, json };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(model);
            GraphoneModel opened = GraphoneModel.Read(File.Exists(path) ? File.ReadAllBytes(path) : throw InputException.In(path, "no such file"), path);
            var score = GraphoneScore.Of(opened, Read(terminal, parsed.GetRequiredValue(list), word => GraphoneScore.IsHeldOut(word, parsed.GetValue(holdOut))));
            (string right, string stressed, string errors) = (Percent(score.Right, score.Words), Percent(score.RightWithStress, score.Words), Percent(score.PhoneErrors, score.Phones));
            terminal.Output.WriteLine(parsed.GetValue(json)
                ? $$"""{"words": {{score.Words}}, "rightPercent": {{right}}, "rightWithStressPercent": {{stressed}}, "phoneErrorPercent": {{errors}}}"""
                : $"{score.Words} words: {right}% right ignoring stress, {stressed}% with stress; {errors}% phone errors");
        });
        return command;
    }

    private static Argument<string> ListArgument() => new("list") { Description = "Words and their phones, one a line." };

    private static string Percent(int part, int whole) => (100.0 * part / Math.Max(whole, 1)).ToString("F1", CultureInfo.InvariantCulture);

    private static List<WordEntry> Read(Terminal terminal, string path, Func<string, bool> isWanted) =>
        WordList.SplitIpa(WordList.Read(path, terminal.Warn)).FindAll(entry => isWanted(entry.Word)) is { Count: > 0 } entries
            ? entries
            : throw InputException.In(path, "the list is so short that --hold-out leaves no words");

    private static Option<int> Bounded(string name, string description, int usual, int least, int most)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, CultureInfo.InvariantCulture, out int value) && (value < least || value > most))
            {
                result.AddError($"{name} must be from {least} to {most}.");
            }
        });
        return option;
    }
}
