using System.Globalization;
using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>Says "3/20", "1 3/4" or "1+3/4": by the pack's number set <c>parts</c>, or by its patterns.</summary>
internal sealed partial class SayAsFraction(SayAsWriter writer)
{
    private const string PartsSet = "parts";

    // Halves and quarters have words of their own. Beyond them, a pattern might see a date.
    private const int GreatestIdiom = 4;

    // Every pack that reads fractions knows this one, so it shows the words around any other.
    private const string Sample = "3/4";

    /// <summary>False, with nothing added, if the language has no words for it.</summary>
    public bool TrySay(string content)
    {
        string text = PlusAfterDigit().Replace(content, " ");
        Match fraction = Fraction().Match(text.Trim());
        List<string> words = writer.WordsOf(text);
        bool saysSlash = words.Intersect(writer.WordsOf("/")).Any();
        if (fraction.Success && writer.HasNumberSet(PartsSet))
        {
            return TrySayParts(fraction, saysSlash ? [] : words);
        }

        if (!saysSlash)
        {
            writer.AddText(text);
        }

        return !saysSlash;
    }

    /// <param name="fraction">Its fields.</param>
    /// <param name="idiom">How the patterns read it alone, or empty if they do not.</param>
    private bool TrySayParts(Match fraction, List<string> idiom)
    {
        long denominator = NumberIn(fraction, "denominator");
        if (denominator < 2)
        {
            return false;
        }

        if (denominator <= GreatestIdiom && idiom.Count > 0)
        {
            writer.AddWords(idiom);
            return true;
        }

        if (fraction.Groups["minus"].Success)
        {
            writer.AddWords(writer.WordsBetween("", "-", Sample));
        }

        if (fraction.Groups["whole"].Success)
        {
            writer.AddNumber(NumberIn(fraction, "whole"), SayAsWriter.Cardinal);
            writer.AddWords(writer.WordsBetween("2", " ", Sample));
        }

        long numerator = NumberIn(fraction, "numerator");
        writer.AddNumber(numerator, SayAsWriter.Cardinal);
        writer.AddNumber(denominator, numerator != 1 && HasPlural(denominator) ? PartsSet : SayAsWriter.Ordinal);
        return true;
    }

    private static long NumberIn(Match fraction, string group) =>
        long.Parse(fraction.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    // A set that stops short says its last word for all greater numbers.
    private bool HasPlural(long denominator) =>
        !writer.WordsOf(denominator, PartsSet).SequenceEqual(writer.WordsOf(denominator - 1, PartsSet));

    [GeneratedRegex(@"(?<=[0-9]) ?\+ ?")]
    private static partial Regex PlusAfterDigit();

    [GeneratedRegex(
        @"\A(?<minus>-)?(?:(?<whole>[0-9]{1,9})[ -])?(?<numerator>[0-9]{1,9}) ?[/⁄] ?(?<denominator>[0-9]{1,9})\z"
    )]
    private static partial Regex Fraction();
}
