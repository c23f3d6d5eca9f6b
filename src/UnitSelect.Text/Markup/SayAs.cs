using System.Globalization;
using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Markup;

/// <summary>
/// The readings of SSML's say-as, in any language that has the number sets <c>cardinal</c> and <c>ordinal</c>.
/// </summary>
/// <param name="pack">The language.</param>
/// <param name="addText">Takes text for the pack's own patterns to read.</param>
/// <param name="insert">Takes what is ready to say.</param>
internal sealed partial class SayAs(LanguagePack pack, Action<string> addText, Action<Insertion> insert)
{
    private const string Cardinal = "cardinal";
    private const string Ordinal = "ordinal";
    private const int FieldsOfDate = 3;

    /// <summary>False, with nothing added, if the kind is unknown or the content is not of that kind.</summary>
    public bool TrySay(string kind, string format, string content)
    {
        switch (kind)
        {
            case "characters" or "spell-out" or "letters" or "verbatim":
                Spell(content, isTelephone: false);
                return true;
            case "digits" or "telephone":
                Spell(content, isTelephone: kind == "telephone");
                return true;
            case "cardinal" or "number" or "ordinal":
                return TrySayNumber(content.Trim(), isOrdinal: kind == Ordinal || format == Ordinal);
            case "date" when NormalizeDate(format, content) is { } date:
                addText(date);
                return true;
            case "time" or "currency" or "unit" or "measure" or "fraction" or "address" or "interjection":
                addText(content);
                return true;
            default:
                return false;
        }
    }

    /// <summary>
    /// Gives a whole date the ISO form, which every pack reads in one way, or null if there is no such day. A part of a
    /// date is left as it is, for the pack's patterns.
    /// </summary>
    private static string? NormalizeDate(string format, string content)
    {
        string[] fields = [.. Digits().Matches(content).Select(run => run.Value)];
        if (format.Length != FieldsOfDate || fields.Length != FieldsOfDate)
        {
            return content;
        }

        string Field(char name) => fields.ElementAtOrDefault(format.IndexOf(name)) ?? "";
        bool isDate = DateOnly.TryParseExact(
            $"{Field('y')} {Field('m')} {Field('d')}",
            ["yyyy M d", "yy M d"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        );
        return isDate ? date.ToString("O", CultureInfo.InvariantCulture) : null;
    }

    private static bool IsSeparator(char character, bool isTelephone) =>
        character is ' ' or '-' or '.' or ',' or '(' or ')' || (isTelephone && character == '/');

    private void Spell(string content, bool isTelephone)
    {
        string folded = pack.Alphabet.Fold(Accents.Compose(content));
        string code = StressMarks.Without(folded).Trim().ToLowerInvariant();
        foreach ((int at, char character) in code.Index())
        {
            if (pack.Alphabet.IsLetter(character))
            {
                insert(new Insertion.Letter(character));
            }
            else if (char.IsAsciiDigit(character) && !pack.Rules.NumberRules.IsEmpty)
            {
                insert(new Insertion.Number(character - '0', RuleBook.DefaultNumberSet));
            }
            else if (IsSeparator(character, isTelephone))
            {
                // A pause groups a code for the ear as a separator does for the eye.
                bool endsGroup = at > 0 && char.IsLetterOrDigit(code[at - 1]);
                if (endsGroup && at < code.Length - 1)
                {
                    insert(new Insertion.PhraseEnd());
                }
            }
            else
            {
                addText($" {character} ");
            }
        }
    }

    private bool TrySayNumber(string content, bool isOrdinal)
    {
        Regex pattern = isOrdinal ? WrittenOrdinal() : WholeNumber();
        var whole = pattern.Match(content);
        if (whole.Success && pack.Rules.NumberSet(isOrdinal ? Ordinal : Cardinal) is int set)
        {
            string digits = string.Concat(whole.Groups[1].Value.Where(char.IsAsciiDigit));
            insert(new Insertion.Number(long.Parse(digits, CultureInfo.InvariantCulture), set));
            return true;
        }

        if (isOrdinal || !content.Any(char.IsAsciiDigit))
        {
            return false;
        }

        // Signs, decimals and separators of thousands depend on the language, whose patterns know them.
        addText(content);
        return true;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\A([0-9]{1,12})\z")]
    private static partial Regex WholeNumber();

    // Such as "21st", "21." or "1,000th".
    [GeneratedRegex(@"\A([0-9]{1,12}|[0-9]{1,3}(?:[ ,.][0-9]{3}){1,3})[.:]?\p{L}{0,3}\z")]
    private static partial Regex WrittenOrdinal();
}
