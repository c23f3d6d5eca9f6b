using System.CommandLine;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Learning.Homographs;
using UnitSelect.Text.Packs;

namespace UnitSelect.Cli.Commands;

internal static class HomographsCommand
{
    public static Command Create(Terminal terminal)
    {
        var examples = new Argument<string>("EXAMPLES")
        {
            Description = "Kinds of words, and sentences with marks such as {close:verb}.",
        };
        var language = new Option<string>("--language")
        {
            Description = "The pack whose homographs.txt lists the senses.",
            DefaultValueFactory = _ => "en",
        };
        Option<string> output = SharedOptions.Output("The file to write: homographs.bin in the pack's folder.");
        var command = new Command("homographs", "Trains the model that tells a language's homographs apart.")
        {
            examples,
            language,
            output,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(examples);
            using var guard = new OutputGuard(terminal, path);
            OutputFile file = guard.Claim(parsed.GetRequiredValue(output), OutputKind.HomographModel);
            var pack = LanguagePack.Load(parsed.GetRequiredValue(language));
            AtomicFile.CheckWritable(file.Path);

            byte[] model = HomographTrainer.Train(path, TextFile.Read(path), pack, out int count);
            file.Write(stream => stream.Write(model));
            terminal.Output.WriteLine($"learned from {count} examples in {model.Length} bytes");
        });
        return command;
    }
}
