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
                return TryNumber(kind == "ordinal" || format == "ordinal" ? "ordinal" : "cardinal", content.Trim());
            case "date" when Date(format, content) is { } date:
                addText(date);
                return true;
            case "time" or "currency" or "unit" or "measure" or "fraction" or "address" or "interjection":
                addText(content);
                return true;
            default:
                return false;
        }
    }

    // A whole date in the ISO form, which every pack reads in one way. Parts of dates are left to the patterns.
    private static string? Date(string format, string content)
    {
        string[] fields = [.. Digits().Matches(content).Select(run => run.Value)];
        if (format.Length != 3 || fields.Length != 3)
        {
            return content;
        }

        string Field(char name) => fields.ElementAtOrDefault(format.IndexOf(name)) ?? "";
        return DateOnly.TryParseExact(
            $"{Field('y')} {Field('m')} {Field('d')}",
            ["yyyy M d", "yy M d"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        )
            ? date.ToString("O", CultureInfo.InvariantCulture)
            : null;
    }

    private void Spell(string content, bool isTelephone)
    {
        string folded = StressMarks.Without(pack.Alphabet.Fold(Accents.Compose(content))).Trim().ToLowerInvariant();
        foreach ((int at, char character) in folded.Index())
        {
            if (pack.Alphabet.IsLetter(character))
            {
                insert(new Insertion.Letter(character));
            }
            else if (char.IsAsciiDigit(character) && !pack.Rules.NumberRules.IsEmpty)
            {
                insert(new Insertion.Number(character - '0', RuleBook.DefaultNumberSet));
            }
            else if (character is ' ' or '-' or '.' or ',' or '(' or ')' || (isTelephone && character == '/'))
            {
                // Separators group a code by ear as they do by eye.
                if (at > 0 && char.IsLetterOrDigit(folded[at - 1]) && at < folded.Length - 1)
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

    private bool TryNumber(string set, string content)
    {
        var whole = (set == "ordinal" ? WrittenOrdinal() : WholeNumber()).Match(content);
        if (whole.Success && pack.Rules.NumberSet(set) is int number)
        {
            insert(
                new Insertion.Number(
                    long.Parse(
                        string.Concat(whole.Groups[1].Value.Where(char.IsAsciiDigit)),
                        CultureInfo.InvariantCulture
                    ),
                    number
                )
            );
            return true;
        }

        // Signs, decimals and separators of thousands depend on the language, whose patterns know them.
        bool isNumber = set == "cardinal" && content.Any(char.IsAsciiDigit);
        addText(isNumber ? content : "");
        return isNumber;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\A([0-9]{1,12})\z")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"\A([0-9]{1,12}|[0-9]{1,3}(?:[ ,.][0-9]{3}){1,3})[.:]?\p{L}{0,3}\z")]
    private static partial Regex WrittenOrdinal();
}
