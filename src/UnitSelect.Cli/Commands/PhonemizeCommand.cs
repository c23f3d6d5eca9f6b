using System.CommandLine;
using UnitSelect.Text;
using UnitSelect.Text.Files;
using UnitSelect.Text.Structure;

namespace UnitSelect.Cli.Commands;

internal static class PhonemizeCommand
{
    public static Command Create(Terminal terminal)
    {
        var ipa = new Option<bool>("--ipa") { Description = "Write IPA instead of the pack's phone names." };
        var words = new Option<bool>("--words") { Description = "Write the spoken words instead of their phones." };
        var command = new Command("phonemize", "Shows how text is pronounced: standard input to output, line for line.") { ipa, words };
        var language = new LanguageOptions(command);
        command.Validators.Add(result =>
        {
            if (result.GetValue(ipa) && result.GetValue(words))
            {
                result.AddError("Give either --ipa or --words, not both.");
            }
        });
        command.SetAction(parsed =>
        {
            LanguagePack pack = LanguagePack.Load(parsed.GetRequiredValue(language.Language));
            pack = parsed.GetValue(language.Lexicon) is { } path ? pack.WithLexicon(path) : pack;
            (Func<Utterance, string> Write, string Separator) style =
                parsed.GetValue(words) ? (Transcription.Words, " // ")
                : parsed.GetValue(ipa) ? (utterance => Transcription.Ipa(utterance, pack.Phones), " ‖ ")
                : (utterance => Transcription.Names(utterance, pack.Phones), " || ");
            Run(terminal, new UtteranceReader(pack), style.Write, style.Separator);
        });
        return command;
    }

    private static void Run(Terminal terminal, UtteranceReader reader, Func<Utterance, string> write, string separator)
    {
        using var bytes = new MemoryStream();
        terminal.Input.CopyTo(bytes);
        using var lines = new StringReader(TextFile.Decode(bytes.ToArray(), "standard input"));
        var utterance = new Utterance();
        (int First, int Count) silent = default;
        for (int number = 1; lines.ReadLine() is { } line; number++)
        {
            reader.Append(line);
            reader.Complete();
            string before = "";
            for (; reader.TryRead(utterance); before = separator)
            {
                terminal.Output.Write(before + write(utterance));
            }

            terminal.Output.WriteLine();
            if (before.Length == 0 && !string.IsNullOrWhiteSpace(line))
            {
                silent = (silent.Count == 0 ? number : silent.First, silent.Count + 1);
            }
        }

        terminal.WarnOfUnspoken("standard input", reader);
        if (silent.Count > 0)
        {
            terminal.Warn($"standard input: there is nothing to say on line {silent.First}{(silent.Count > 1 ? $" and {silent.Count - 1} more" : "")}");
        }
    }
}
