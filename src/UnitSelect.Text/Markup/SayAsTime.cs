using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>Says times of day and durations, by writing them as the pack's patterns expect.</summary>
internal sealed partial class SayAsTime(SayAsWriter writer)
{
    private const string MinutesAndSecondsFormat = "m:s";

    /// <summary>A time of day, or Amazon Polly's minutes and seconds, as in <c>2'05"</c>.</summary>
    public bool TrySayTime(string content)
    {
        if (MinutesAndSeconds().IsMatch(content))
        {
            return TrySayDuration(MinutesAndSecondsFormat, content);
        }

        writer.AddText(ClockWithoutColon().Replace(content, "${hour}:${minute}"));
        return true;
    }

    /// <summary>False, with nothing added, if the fields do not fit the format or the pack lacks their units.</summary>
    public bool TrySayDuration(string format, string content)
    {
        if (content.Any(char.IsLetter))
        {
            writer.AddText(content);
            return true;
        }

        string[] amounts = [.. Amount().Matches(content).Select(amount => amount.Groups[1].Value)];
        string[] units = Array.ConvertAll(FieldsOf(format, amounts.Length), UnitOf);
        if (amounts.Length == 0 || units.Length != amounts.Length || !Array.TrueForAll(units, IsKnown))
        {
            return false;
        }

        IEnumerable<string> measures = amounts.Zip(units, (amount, unit) => $"{amount} {unit}");
        IEnumerable<string> said = measures.Where((_, index) => amounts[index] != "0").DefaultIfEmpty(measures.Last());
        foreach (string measure in said)
        {
            // Each is read alone, so that the words around it cannot change what its unit means.
            writer.AddWords(writer.WordsOf(measure));
        }

        return true;
    }

    // Azure writes "hms" and Google "h:m:s". So "ms" is milliseconds only if it names one field.
    private static string[] FieldsOf(string format, int count) =>
        format switch
        {
            "" => [.. "hms".Take(count).Select(char.ToString)],
            "ms" when count == 1 => [format],
            _ when format.Contains(':') => format.Split(':'),
            _ => [.. format.Distinct().Select(char.ToString)],
        };

    private static string UnitOf(string field) =>
        field switch
        {
            "h" or "hh" => "h",
            "m" or "mm" => "min",
            "s" or "ss" => "s",
            "ms" => "ms",
            _ => "",
        };

    private bool IsKnown(string unit) =>
        unit.Length > 0 && writer.WordsOf($"2 {unit}") is [_, .., string name] && name.Length > unit.Length;

    // The group leaves out leading zeros.
    [GeneratedRegex(@"0*([0-9]+(?:\.[0-9]+)?)")]
    private static partial Regex Amount();

    [GeneratedRegex("""\A\s*[0-9]+['′] ?[0-9]+(?:["″]|'')?\s*\z""")]
    private static partial Regex MinutesAndSeconds();

    // Such as "0930" or "9.30".
    [GeneratedRegex(@"(?<=\A\s*)(?<hour>[01]?[0-9]|2[0-4])\.?(?<minute>[0-5][0-9])(?![0-9.:])")]
    private static partial Regex ClockWithoutColon();
}
