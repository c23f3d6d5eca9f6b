using System.Globalization;
using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>The kinds of say-as that the W3C, Azure, Google and Amazon Polly list.</summary>
/// <param name="writer">Takes the reading of one element.</param>
/// <param name="symbols">The names of symbols in its language.</param>
internal sealed partial class SayAs(SayAsWriter writer, SymbolNames symbols)
{
    private const string VoiceXmlPrefix = "vxml:";

    /// <summary>False, with nothing added, if the kind is unknown or the content is not of that kind.</summary>
    /// <param name="kind">The attribute interpret-as, in lower case.</param>
    /// <param name="format">That attribute in lower case, or empty.</param>
    /// <param name="detail">That attribute, or empty.</param>
    /// <param name="content">The text of the element.</param>
    public bool TrySay(string kind, string format, string detail, string content)
    {
        string trimmed = content.Trim();
        switch (PlainKind(kind, format))
        {
            case "characters" or "spell-out" or "letters" or "alphanumeric" or "digits" or "number_digit":
                new SayAsSpelling(writer, symbols).SayCharacters(trimmed);
                return true;
            case "verbatim":
                new SayAsSpelling(writer, symbols).SayVerbatim(trimmed);
                return true;
            case "telephone" or "phone":
                new SayAsSpelling(writer, symbols).SayTelephone(trimmed);
                return true;
            case "cardinal" or "number":
                return TrySayWhole(WholeNumber().Match(trimmed), SayAsWriter.Cardinal) || TrySayAmount(content);
            case "ordinal":
                return TrySayWhole(WrittenOrdinal().Match(trimmed), SayAsWriter.Ordinal);
            case "fraction":
                return new SayAsFraction(writer).TrySay(content);
            case "date":
                return new SayAsDate(writer).TrySay(format, detail, content);
            case "time":
                return new SayAsTime(writer).TrySayTime(content);
            case "duration":
                return new SayAsTime(writer).TrySayDuration(format, content);
            case "currency":
                writer.AddText(TenthsOfMoney().Replace(content, "${amount}0"));
                return true;
            case "unit" or "measure" or "address" or "name" or "interjection" or "net" or "url" or "email":
                writer.AddText(content);
                return true;
            default:
                return false;
        }
    }

    // Older documents give the kind of a number as its format.
    private static string PlainKind(string kind, string format) =>
        kind switch
        {
            "number" or "cardinal" when format is "ordinal" or "digits" or "telephone" => format,
            _ when kind.StartsWith(VoiceXmlPrefix, StringComparison.Ordinal) => kind[VoiceXmlPrefix.Length..],
            _ => kind,
        };

    private bool TrySayWhole(Match whole, string set)
    {
        if (!whole.Success || !writer.HasNumberSet(set))
        {
            return false;
        }

        string digits = string.Concat(whole.Groups[1].Value.Where(char.IsAsciiDigit));
        writer.AddNumber(long.Parse(digits, CultureInfo.InvariantCulture), set);
        return true;
    }

    // Signs, decimals and separators of thousands depend on the language, whose patterns know them.
    private bool TrySayAmount(string content)
    {
        if (!content.Any(char.IsAsciiDigit))
        {
            return false;
        }

        writer.AddText(content);
        return true;
    }

    [GeneratedRegex(@"\A([0-9]{1,12})\z")]
    private static partial Regex WholeNumber();

    // Such as "21st", "21." or "1,000th".
    [GeneratedRegex(@"\A([0-9]{1,12}|[0-9]{1,3}(?:[ ,.][0-9]{3}){1,3})[.:]?\p{L}{0,3}\z")]
    private static partial Regex WrittenOrdinal();

    // A price with one decimal, such as "4.5 USD", but not "$4.5 million".
    [GeneratedRegex(@"\A(?<amount>[^0-9]*[0-9][0-9,]*\.[0-9])(?=(?>\s*)(?:[A-Z]{3}|\p{Sc})?\s*\z)")]
    private static partial Regex TenthsOfMoney();
}
