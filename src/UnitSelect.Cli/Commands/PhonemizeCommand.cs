using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Cli.Commands;

internal static class PhonemizeCommand
{
    public static Command Create(Terminal terminal)
    {
        var ipa = new Option<bool>("--ipa") { Description = "Write IPA instead of the pack's phone names." };
        var sampa = new Option<bool>("--xsampa") { Description = "Write X-SAMPA instead of the pack's phone names." };
        var words = new Option<bool>("--words") { Description = "Write the spoken words instead of their phones." };
        var explain = new Option<bool>("--explain")
        {
            Description = "Write where each word's phones came from, and the rules that gave each.",
        };
        var allophones = new Option<bool>("--allophones") { Description = "Also apply the pack's allophone rules." };
        var command = new Command("phonemize", "Shows how text is pronounced: standard input to output, line for line.")
        {
            ipa,
            sampa,
            words,
            explain,
            allophones,
        };
        var language = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            if (new[] { ipa, sampa, words, explain }.Count(parsed.GetValue) > 1)
            {
                throw new UsageException("Give only one of --ipa, --xsampa, --words and --explain.");
            }

            string text = TextFile.Read(terminal.Input, "standard input");
            LanguagePack pack = language.Load(parsed, [text], terminal);
            PronunciationLog? log = parsed.GetValue(explain) ? new PronunciationLog() : null;
            (Func<Utterance, string> Write, string Separator) style =
                log is not null ? (new Explanation(pack, log).Of, "")
                : parsed.GetValue(words) ? (Transcription.Words, " // ")
                : parsed.GetValue(ipa) ? (utterance => Transcription.Ipa(utterance, pack.Phones), " ‖ ")
                : parsed.GetValue(sampa) ? (utterance => XSampa.Of(Transcription.Ipa(utterance, pack.Phones)), " || ")
                : (utterance => Transcription.Names(utterance, pack.Phones), " || ");
            Run(
                terminal,
                text,
                new UtteranceReader(pack, parsed.GetValue(allophones) ? StageKind.Allophones : null, log),
                style.Write,
                style.Separator
            );
        });
        return command;
    }

    private static void Run(
        Terminal terminal,
        string text,
        UtteranceReader reader,
        Func<Utterance, string> write,
        string separator
    )
    {
        using var lines = new StringReader(text);
        var utterance = new Utterance();
        (int First, int Count) silent = default;
        for (int number = 1; lines.ReadLine() is { } line; number++)
        {
            reader.Append(line);
            reader.Complete();
            string? before = null;
            for (; reader.TryRead(utterance); before = separator)
            {
                terminal.Output.Write(before + write(utterance));
            }

            terminal.Output.WriteLine();
            if (before is null && !string.IsNullOrWhiteSpace(line))
            {
                silent = (silent.Count == 0 ? number : silent.First, silent.Count + 1);
            }
        }

        Omissions.Describe("standard input", reader).ForEach(terminal.Warn);
        if (silent.Count > 0)
        {
            terminal.Warn(
                $"standard input: there is nothing to say on line {silent.First}{(silent.Count > 1 ? $" and {silent.Count - 1} more" : "")}"
            );
        }
    }
}
