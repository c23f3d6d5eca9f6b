using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Markup;

/// <summary>Says a text character by character. The kinds differ in which symbols are only pauses.</summary>
internal sealed partial class SayAsSpelling(SayAsWriter writer, SymbolNames symbols)
{
    private const string Separators = "-,()";

    /// <summary>A point is named, unless it only follows initials, as in "U.S.A.".</summary>
    public void SayCharacters(string text) => Spell(text, Initials().IsMatch(text) ? "." : Separators);

    public void SayTelephone(string text) => Spell(text, Separators + "./");

    public void SayVerbatim(string text) => Spell(text, ",()");

    private static bool IsBetweenDigits(string code, int at) =>
        at > 0 && at < code.Length - 1 && char.IsAsciiDigit(code[at - 1]) && char.IsAsciiDigit(code[at + 1]);

    private void Spell(string text, string separators)
    {
        string folded = writer.Pack.Alphabet.Fold(Accents.Compose(text));
        string code = StressMarks.Without(folded).Trim().ToLowerInvariant();
        foreach ((int at, char character) in code.Index())
        {
            if (writer.Pack.Alphabet.IsLetter(character))
            {
                writer.Add(new Insertion.Letter(character));
            }
            else if (char.IsAsciiDigit(character) && !writer.Pack.Rules.NumberRules.IsEmpty)
            {
                writer.Add(new Insertion.Number(character - '0', RuleBook.DefaultNumberSet));
            }
            else if (char.IsWhiteSpace(character) || separators.Contains(character))
            {
                EndGroup(code, at);
            }
            else if (char.IsAscii(character) && !char.IsLetterOrDigit(character))
            {
                writer.AddWords(symbols.Of(character, IsBetweenDigits(code, at), writer));
            }
            else
            {
                writer.AddText($" {character} ");
            }
        }
    }

    // A pause groups a code for the ear as a separator does for the eye.
    private void EndGroup(string code, int at)
    {
        bool endsGroup = at > 0 && char.IsLetterOrDigit(code[at - 1]);
        if (endsGroup && at < code.Length - 1)
        {
            writer.Add(new Insertion.PhraseEnd());
        }
    }

    [GeneratedRegex(@"\A(?:\p{L}\. ?){2,}\z")]
    private static partial Regex Initials();
}
