using System.Globalization;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Indexer.Reporting;

/// <summary>A <see cref="BuildReport"/> as one page, with every list whole.</summary>
internal static class ReportPage
{
    // Longer lists start folded.
    private const int LongestOpenList = 10;

    private const string Style = """
        .note { color: color-mix(in srgb, CanvasText 65%, Canvas); font-size: .875rem; }
        .error { border-left: 4px solid #e0362c; background: #e0362c18; padding: .5rem 1rem; }
        .tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .5rem; }
        .tiles a { padding: .6rem .8rem; border-radius: .4rem; background: #8881; color: inherit; text-decoration: none; font-size: .875rem; }
        .tiles b { display: block; font-size: 1.4rem; }
        details { margin: 1rem 0; }
        summary { cursor: pointer; }
        .list table { font-size: .875rem; table-layout: fixed; }
        .list :is(th, td) { text-align: left; vertical-align: top; }
        .list th:first-child { width: 28%; }
        .list th:nth-child(2) { width: 5.2rem; }
        pre { background: #8881; padding: .8rem; max-height: 22rem; overflow: auto; font-size: .875rem; }
        .take { display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center; padding: .6rem 0; border-top: 1px solid #8884; }
        .take p { flex: 1 1 20rem; margin: 0; min-width: 0; }
        audio { max-width: 100%; height: 2.5rem; }

        """;

    public static string Format(BuildReport report)
    {
        Findings? found = report.Findings;
        string[] sections = found is null
            ? [$"<p class=error>{Html.Text(report.Error ?? "")}</p>", LeftOut(report)]
            :
            [
                Tiles(report, found),
                LeftOut(report),
                Guesses(found.Text),
                Unspoken(found.Text),
                Coverage(found),
                Pitch(found.Pitch),
                Alignments(found.WorstAlignments),
            ];
        return Html.Page(
            $"{(found is null ? "Problems in" : found.Voice is null ? "Check of" : "Voice from")} {Path.GetFileName(report.Folder)}",
            string.Join('\n', [.. Notes(report), .. sections]),
            Style + CoverageMap.Style
        );
    }

    private static IEnumerable<string> Notes(BuildReport report) =>
        [
            .. report.Warnings.Select(warning => $"<p class=error>{Html.Text(warning)}</p>"),
            .. report.Sources.Select(source => $"<p class=note>Transcript: {Html.Text(source)}</p>"),
        ];

    private static string Tiles(BuildReport report, Findings found)
    {
        static string Tile(string section, string figure, string caption) =>
            $"<a href=\"#{section}\"><b>{figure}</b>{caption}</a>";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <p class=note>{(found.Voice is { } voice
                ? string.Create(CultureInfo.InvariantCulture, $"The voice has {voice.Units} units and takes {voice.Bytes / 1e6:F1} MB.")
                : "Nothing was aligned: a build also finds the recordings that do not match their text.")}</p>
            <nav class=tiles>
            {Tile("left-out", Quantity.Time(found.Seconds), $"{(found.Voice is null ? "usable" : "used")}<br>{Quantity.Of(found.Recordings, "recording")}")}
            {Tile("left-out", Quantity.Time(report.LeftOutSeconds), $"left out<br>{Quantity.Of(report.LeftOut.Length, "recording")}")}
            {Tile("guesses", $"{found.Text.Guesses.Length}", found.Text.IsByRule ? "words read by rule" : "guessed words")}
            {(found.Coverage is { } coverage ? Tile("coverage", $"{coverage.Found}", $"diphones<br>{Quantity.Of(coverage.MissingPhones.Length, "phone")} missing") : "")}
            {(found.Pitch is { } pitch ? Tile("pitch", $"{(int)Math.Round(pitch.Median)} Hz", "median pitch") : "")}
            </nav>
            """
        );
    }

    private static string LeftOut(BuildReport report)
    {
        ILookup<(string Reason, string Id), string> hints = report
            .NearMisses.SelectMany(pair =>
                new[]
                {
                    (SkippedRecording.NoText, pair.AudioId, $"The transcript has “{pair.TextId}”."),
                    (SkippedRecording.NoAudio, pair.TextId, $"There is a file “{pair.AudioId}”."),
                }
            )
            .ToLookup(hint => (hint.Item1, hint.Item2), hint => hint.Item3);
        string[] Row(LeftOut entry) =>
            [
                Html.Text(entry.Id),
                entry.Seconds > 0 ? Quantity.Time(entry.Seconds) : "–",
                Html.Text(entry.Detail ?? string.Concat(hints[(entry.Reason, entry.Id)])),
            ];
        IEnumerable<string> reasons = report.Reasons.Select(group =>
            $"""
                <details{(group.Entries.Length <= LongestOpenList ? " open" : "")}>
                <summary><b>{Html.Text(group.Reason)}</b>: {Quantity.Of(group.Entries.Length, "recording")}{(
                    group.Seconds > 0 ? $", {Quantity.Time(group.Seconds)}" : ""
                )}</summary>
                <div class=list>{Html.Table(["Recording", "Length", "Note"], group.Entries.Select(Row))}</div>
                </details>
                """
        );
        return $"<h2 id=left-out>Left out</h2>\n{(report.LeftOut.Length == 0 ? "<p>Nothing.</p>" : string.Join('\n', reasons))}";
    }

    private static string Guesses(TextSurvey text)
    {
        string heading = $"<h2 id=guesses>{(text.IsByRule ? "Pronunciations by rule" : "Guessed pronunciations")}</h2>";
        return text.Guesses.Length == 0
            ? $"{heading}\n<p>None.</p>"
            : $"""
                {heading}
                <p>No lexicon lists these words. Copy the wrong ones into a file, correct them, and pass it to <code>--lexicon</code>.</p>
                <pre tabindex=0>{string.Join(
                    '\n',
                    text.Guesses.Select(guess =>
                        Html.Text($"{guess.Word, -16} {guess.Phones, -36} # {guess.Count}×, first in {guess.FirstId}")
                    )
                )}</pre>
                """;
    }

    private static string Unspoken(TextSurvey text) =>
        text.Unspoken.Length == 0
            ? ""
            : $"""
        <h2>Characters without a reading</h2>
        <p>They count as silent. Where the speaker said something for one, write that out in the transcript.</p>
        <div class=list>{Html.Table(["Character", "Texts", "First in"], text.Unspoken.Select(found => (string[])
            [$"<bdi>{Html.Text(found.Character.ToString())}</bdi> <span class=note>{found.CodePoint}</span>", $"{found.Recordings}", Html.Text(found.FirstId)]))}</div>
        """;

    private static string Coverage(Findings found) =>
        found.Coverage is not { } coverage
            ? ""
            : $"""
                <h2 id=coverage>Diphone coverage</h2>
                <p>The {(
                    found.Voice is null ? "text has" : "recordings have"
                )} {coverage.Found} of the {coverage.Possible} pairs of phones; no language uses them all.
                {(
                    coverage.MissingPhones is [_, ..] missing
                        ? $"<b>Missing phones: {Html.Text(string.Join(", ", missing))}.</b> The nearest phones stand in until you record them."
                        : "No phone is missing."
                )}
                A row is the first phone, and a column the second.</p>
                {CoverageMap.Draw(coverage)}
                """;

    private static string Pitch(PitchSpread? pitch) =>
        pitch is null
            ? ""
            : $"""
                <h2 id=pitch>Pitch</h2>
                <p>Voiced time in a sample of the recordings, by semitone; the middle 90% is blue. A second hump may be another speaker, or creak.</p>
                {PitchPlot.Draw(pitch)}
                {Html.Table(
                    ["Percentile", .. pitch.Percentiles.Select(point => $"{point.Percent}")],
                    [
                        ["Hz", .. pitch.Percentiles.Select(point => $"{(int)Math.Round(point.Hertz)}")],
                    ]
                )}
                """;

    private static string Alignments(DoubtfulAlignment[] takes) =>
        takes.Length == 0
            ? ""
            : $"""
                <h2>Worst alignments</h2>
                <p>These are in the voice. Listen for the marked word: if something else is said, correct the transcript or the pronunciation. A score of 0 is a perfect fit.</p>
                {string.Join('\n', takes.Select(Take))}
                """;

    private static string Take(DoubtfulAlignment take)
    {
        string words = string.Join(
            ' ',
            take.Words.Select(word =>
                word == take.Worst ? $"<mark>{Html.Text(word.Spelling)}</mark>" : Html.Text(word.Spelling)
            )
        );
        string excerpt = take.Start > 0 ? $" from {Quantity.Time(take.Start)}" : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <div class=take><p>{words}<br><span class=note>{Html.Text(take.Id)}{excerpt} · at {take.Worst.Start
                - take.Start:F1} s · score {take.Worst.Score:F1}</span></p>
            {Html.Player(take.Samples, take.SampleRate)}</div>
            """
        );
    }
}
