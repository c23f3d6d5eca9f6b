using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer.Reporting;
using static System.FormattableString;

namespace UnitSelect.Cli.Building;

/// <summary>A <see cref="CorpusReport"/> in a few lines.</summary>
internal static class ReportText
{
    /// <summary><paramref name="page"/> is where the page was written, if it was.</summary>
    public static void Write(TextWriter output, CorpusReport report, string? page)
    {
        IEnumerable<(string Label, string Text)> lines =
        [
            .. report.Sources.Select(source => ("transcript", source)),
            .. Amounts(report),
            .. report.Findings is { } found ? Doubts(found.Text).Concat(Sounds(found)) : [],
            ("report", page ?? "not written; --report FILE writes it"),
        ];
        foreach ((string label, string text) in lines)
        {
            output.WriteLine(label.PadRight(12) + VisibleText.Of(text));
        }
    }

    private static IEnumerable<(string, string)> Amounts(CorpusReport report)
    {
        if (report.Findings is { } found)
        {
            yield return (
                found.Voice is null ? "usable" : "used",
                Quantity.Recordings(found.Recordings, found.Seconds)
            );
        }

        int count = report.LeftOut.Length;
        yield return ("left out", count == 0 ? "nothing" : Quantity.Recordings(count, report.LeftOutSeconds));
        foreach (LeftOutGroup group in report.Reasons)
        {
            yield return ("", $"  {Quantity.Recordings(group.Entries.Length, group.Seconds)}: {group.Reason}");
        }
    }

    private static IEnumerable<(string, string)> Doubts(TextSurvey text)
    {
        if (text.Guesses.Length > 0)
        {
            yield return text.IsByRule
                ? ("by rule", Quantity.Of(text.Guesses.Length, "word"))
                : ("guessed", ShortList.Of(Array.ConvertAll(text.Guesses, guess => guess.Word)));
        }

        if (text.Unspoken.Length > 0)
        {
            string[] characters = Array.ConvertAll(text.Unspoken, one => $"{one.Character} ({one.CodePoint})");
            yield return ("no reading", ShortList.Of(characters));
        }
    }

    private static IEnumerable<(string, string)> Sounds(Findings found)
    {
        if (found.Coverage is { } coverage)
        {
            string missing = string.Join(", ", coverage.MissingPhones.DefaultIfEmpty("none"));
            yield return ("diphones", $"{coverage.Found} of {coverage.Possible}; missing phones: {missing}");
        }

        if (found.Pitch is { } pitch)
        {
            yield return (
                "pitch",
                Invariant($"median {pitch.Median:F0} Hz, 90% within {pitch.Low:F0} to {pitch.High:F0} Hz")
            );
        }

        if (found.WorstAlignments is [DoubtfulAlignment worst, ..])
        {
            yield return ("worst fit", $"'{worst.Worst.Spelling}' in {worst.Id}");
        }
    }
}
