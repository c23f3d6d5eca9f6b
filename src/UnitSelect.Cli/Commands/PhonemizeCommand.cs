using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Cli.Commands;

internal static class PhonemizeCommand
{
    private const string InputName = "standard input";

    private static readonly Notation PhoneNames = new(sentence => sentence.ToString(), Separator: " || ");
    private static readonly Notation InIpa = new(sentence => sentence.ToIpa(), Separator: " ‖ ");
    private static readonly Notation InXSampa = new(sentence => XSampa.Of(sentence.ToIpa()), Separator: " || ");
    private static readonly Notation SpokenWords = new(sentence => sentence.SpokenWords, Separator: " // ");
    private static readonly Notation Explained = new(sentence => sentence.Explanation!, Separator: "");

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
        Dictionary<Option<bool>, Notation> notations = new()
        {
            [ipa] = InIpa,
            [sampa] = InXSampa,
            [words] = SpokenWords,
            [explain] = Explained,
        };
        command.SetAction(parsed =>
        {
            Notation notation = Choose(notations, parsed);
            string text = TextFile.Read(terminal.Input, InputName);
            var phonemizer = new Phonemizer(
                language.Load(parsed, [text], terminal),
                detail: parsed.GetValue(allophones) ? StageKind.Allophones : null,
                explains: parsed.GetValue(explain)
            );
            List<string> warnings = phonemizer.WriteLines(
                text,
                InputName,
                terminal.Output,
                notation.Format,
                notation.Separator
            );
            warnings.ForEach(terminal.Warn);
        });
        return command;
    }

    private static Notation Choose(Dictionary<Option<bool>, Notation> notations, ParseResult parsed)
    {
        Option<bool>[] given = [.. notations.Keys.Where(parsed.GetValue)];
        if (given.Length > 1)
        {
            throw new UsageException("Give only one of --ipa, --xsampa, --words and --explain.");
        }

        return given.Length == 1 ? notations[given[0]] : PhoneNames;
    }

    /// <summary>How a sentence is written, and what stands between two sentences on one line.</summary>
    private sealed record Notation(Func<PhonemizedSentence, string> Format, string Separator);
}
