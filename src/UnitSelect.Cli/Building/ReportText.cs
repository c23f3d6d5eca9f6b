using System.Globalization;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Reporting;

namespace UnitSelect.Cli.Building;

/// <summary>A <see cref="BuildReport"/> in a few lines.</summary>
internal static class ReportText
{
    /// <summary><paramref name="page"/> is where the page was written, if it was.</summary>
    public static void Write(TextWriter output, BuildReport report, string? page)
    {
        void Line(string label, string text) => output.WriteLine($"{label, -12}{VisibleText.Of(text)}");
        static string Amount(int recordings, double seconds) =>
            Quantity.Of(recordings, "recording") + (seconds > 0 ? $", {Quantity.Time(seconds)}" : "");

        foreach (string source in report.Sources)
        {
            Line("transcript", source);
        }

        Findings? found = report.Findings;
        if (found is not null)
        {
            Line(found.Voice is null ? "usable" : "used", Amount(found.Recordings, found.Seconds));
        }

        Line("left out", report.LeftOut.Length == 0 ? "nothing" : Amount(report.LeftOut.Length, report.LeftOutSeconds));
        foreach ((string reason, LeftOut[] entries, double seconds) in report.Reasons)
        {
            Line("", $"  {Amount(entries.Length, seconds)}: {reason}");
        }

        if (found?.Text is { IsByRule: true, Guesses: [_, ..] ruled })
        {
            Line("by rule", Quantity.Of(ruled.Length, "word"));
        }
        else if (found?.Text.Guesses is [_, ..] guesses)
        {
            Line("guessed", ShortList.Of(Array.ConvertAll(guesses, guess => guess.Word)));
        }

        if (found?.Text.Unspoken is [_, ..] unspoken)
        {
            Line("no reading", ShortList.Of(Array.ConvertAll(unspoken, one => $"{one.Character} ({one.CodePoint})")));
        }

        if (found?.Coverage is { } coverage)
        {
            Line(
                "diphones",
                $"{coverage.Found} of {coverage.Possible}; missing phones: {(coverage.MissingPhones is [_, ..] missing ? string.Join(", ", missing) : "none")}"
            );
        }

        if (found?.Pitch is { } pitch)
        {
            Line(
                "pitch",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"median {pitch.Median:F0} Hz, 90% within {pitch.Low:F0} to {pitch.High:F0} Hz"
                )
            );
        }

        if (found?.WorstAlignments is [DoubtfulAlignment worst, ..])
        {
            Line("worst fit", $"'{worst.Worst.Spelling}' in {worst.Id}");
        }

        Line("report", page ?? "not written; --report FILE writes it");
    }
}
