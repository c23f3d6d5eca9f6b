using System.CommandLine;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Sources;

namespace UnitSelect.Cli.Commands;

internal static class LexiconCommand
{
    public static Command Create(Terminal terminal)
    {
        var list = new Argument<string>("LIST")
        {
            Description =
                "Words and their phones, one a line, or index.js of the npm package cmu-pronouncing-dictionary.",
        };
        var language = new Option<string>("--language")
        {
            Description = "The pack whose letters and phones the list uses.",
            DefaultValueFactory = _ => "en",
        };
        Option<string> output = SharedOptions.Output("The file to write: dictionary.bin in the pack's folder.");
        var command = new Command("lexicon", "Compiles a large pronunciation list for a language pack.")
        {
            list,
            language,
            output,
        };
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard(terminal, parsed.GetValue(list));
            OutputFile file = guard.Claim(parsed.GetRequiredValue(output), OutputKind.Dictionary);
            var source = new PackSource(parsed.GetRequiredValue(language));
            List<WordEntry> entries = WordList.Read(parsed.GetRequiredValue(list), terminal.Warn);
            byte[] dictionary = PackCompiler.CompileDictionary(source, entries, terminal.Warn, out int words);
            file.Write(stream => stream.Write(dictionary));
            int others = entries.DistinctBy(entry => entry.Word).Count() - words;
            terminal.Output.WriteLine(
                $"{words} words in {dictionary.Length} bytes; "
                    + $"left out {others} with characters that are not letters or phones of the language"
            );
        });
        return command;
    }
}
