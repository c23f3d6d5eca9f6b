using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using static System.FormattableString;

namespace UnitSelect.Indexer.Reporting;

/// <summary>A <see cref="CorpusReport"/> as one page, with every list whole.</summary>
internal static class ReportPage
{
    // Longer lists start folded.
    private const int LongestOpenList = 10;

    public static string Format(CorpusReport report)
    {
        string heading = report.Findings switch
        {
            null => "Problems in",
            { Voice: null } => "Check of",
            _ => "Voice from",
        };
        string body = string.Join('\n', [.. Notes(report), .. Sections(report)]);
        return Html.Page($"{heading} {Path.GetFileName(report.Folder)}", body, ReportStyle.Sheet);
    }

    private static IEnumerable<string> Notes(CorpusReport report) =>
        [
            .. report.Warnings.Select(warning => $"<p class=error>{Html.Text(warning)}</p>"),
            .. report.Sources.Select(source => $"<p class=note>Transcript: {Html.Text(source)}</p>"),
        ];

    private static string[] Sections(CorpusReport report)
    {
        if (report.Findings is not { } found)
        {
            return [$"<p class=error>{Html.Text(report.Error ?? "")}</p>", LeftOutSection(report)];
        }

        return
        [
            Overview(report, found),
            LeftOutSection(report),
            Guesses(found.Text),
            found.Text.Unspoken.Length == 0 ? "" : Unspoken(found.Text.Unspoken),
            found.Coverage is null ? "" : Coverage(found.Coverage, isOfText: found.Voice is null),
            found.Pitch is null ? "" : Pitch(found.Pitch),
            found.WorstAlignments.Length == 0 ? "" : Alignments(found.WorstAlignments),
        ];
    }

    private static string Overview(CorpusReport report, Findings found)
    {
        string note = found.Voice is { } voice
            ? Invariant($"The voice has {voice.Units} units and takes {voice.Bytes / 1e6:F1} MB.")
            : "Nothing was aligned: a build also finds the recordings that do not match their text.";
        return $"<p class=note>{note}</p>\n<nav class=tiles>\n{string.Join('\n', Tiles(report, found))}\n</nav>";
    }

    private static IEnumerable<string> Tiles(CorpusReport report, Findings found)
    {
        static string Tile(string section, string figure, string caption) =>
            $"<a href=\"#{section}\"><b>{figure}</b>{caption}</a>";
        static string Recordings(int count) => Quantity.Of(count, "recording");

        string used = found.Voice is null ? "usable" : "used";
        yield return Tile("left-out", Quantity.Time(found.Seconds), $"{used}<br>{Recordings(found.Recordings)}");
        yield return Tile(
            "left-out",
            Quantity.Time(report.LeftOutSeconds),
            $"left out<br>{Recordings(report.LeftOut.Length)}"
        );
        yield return Tile(
            "guesses",
            $"{found.Text.Guesses.Length}",
            found.Text.IsByRule ? "words read by rule" : "guessed words"
        );
        if (found.Coverage is { } coverage)
        {
            string missing = Quantity.Of(coverage.MissingPhones.Length, "phone");
            yield return Tile("coverage", $"{coverage.Found}", $"diphones<br>{missing} missing");
        }

        if (found.Pitch is { } pitch)
        {
            yield return Tile("pitch", $"{(int)Math.Round(pitch.Median)} Hz", "median pitch");
        }
    }

    private static string LeftOutSection(CorpusReport report)
    {
        Dictionary<(string Reason, string Id), string> hints = [];
        foreach (NearMiss pair in report.NearMisses)
        {
            hints[(SkippedRecording.NoText, pair.AudioId)] = $"The transcript has “{pair.TextId}”.";
            hints[(SkippedRecording.NoAudio, pair.TextId)] = $"There is a file “{pair.AudioId}”.";
        }

        string[] Row(LeftOut entry) =>
            [
                Html.Text(entry.Id),
                entry.Seconds > 0 ? Quantity.Time(entry.Seconds) : "–",
                Html.Text(entry.Detail ?? hints.GetValueOrDefault((entry.Reason, entry.Id), "")),
            ];
        string List(LeftOutGroup group)
        {
            string open = group.Entries.Length <= LongestOpenList ? " open" : "";
            string amount = Quantity.Recordings(group.Entries.Length, group.Seconds);
            return $"""
                <details{open}>
                <summary><b>{Html.Text(group.Reason)}</b>: {amount}</summary>
                <div class=list>{Html.Table(["Recording", "Length", "Note"], group.Entries.Select(Row))}</div>
                </details>
                """;
        }

        string lists = report.LeftOut.Length == 0 ? "<p>Nothing.</p>" : string.Join('\n', report.Reasons.Select(List));
        return $"<h2 id=left-out>Left out</h2>\n{lists}";
    }

    private static string Guesses(TextSurvey text)
    {
        static string LexiconLine(GuessedWord guess) =>
            Html.Text(
                $"{guess.Word.PadRight(16)} {guess.Phones.PadRight(36)} # {guess.Count}×, first in {guess.FirstId}"
            );

        string heading = $"<h2 id=guesses>{(text.IsByRule ? "Pronunciations by rule" : "Guessed pronunciations")}</h2>";
        if (text.Guesses.Length == 0)
        {
            return $"{heading}\n<p>None.</p>";
        }

        return $"""
            {heading}
            <p>No lexicon lists these words.
            Copy the wrong ones into a file, correct them, and pass it to <code>--lexicon</code>.</p>
            <pre tabindex=0>{string.Join('\n', text.Guesses.Select(LexiconLine))}</pre>
            """;
    }

    private static string Unspoken(UnspokenCharacter[] characters)
    {
        static string[] Row(UnspokenCharacter found) =>
            [
                $"<bdi>{Html.Text(found.Character.ToString())}</bdi> <span class=note>{found.CodePoint}</span>",
                $"{found.Recordings}",
                Html.Text(found.FirstId),
            ];
        return $"""
            <h2>Characters without a reading</h2>
            <p>They count as silent. Where the speaker said something for one, write that out in the transcript.</p>
            <div class=list>{Html.Table(["Character", "Texts", "First in"], characters.Select(Row))}</div>
            """;
    }

    private static string Coverage(DiphoneCoverage coverage, bool isOfText)
    {
        string subject = isOfText ? "text has" : "recordings have";
        string names = Html.Text(string.Join(", ", coverage.MissingPhones));
        string missing =
            names == ""
                ? "No phone is missing."
                : $"<b>Missing phones: {names}.</b> The nearest phones stand in until you record them.";
        return $"""
            <h2 id=coverage>Diphone coverage</h2>
            <p>The {subject} {coverage.Found} of the {coverage.Possible} pairs of phones; no language uses them all.
            {missing}
            A row is the first phone, and a column the second.</p>
            {CoverageMap.Draw(coverage)}
            """;
    }

    private static string Pitch(PitchSpread pitch)
    {
        string[] percents = ["Percentile", .. pitch.Percentiles.Select(point => $"{point.Percent}")];
        string[] hertz = ["Hz", .. pitch.Percentiles.Select(point => $"{(int)Math.Round(point.Hertz)}")];
        return $"""
            <h2 id=pitch>Pitch</h2>
            <p>Voiced time in a sample of the recordings, by semitone; the middle 90% is blue.
            A second hump may be another speaker, or creak.</p>
            {PitchPlot.Draw(pitch)}
            {Html.Table(percents, [hertz])}
            """;
    }

    private static string Alignments(DoubtfulAlignment[] takes) =>
        $"""
            <h2>Worst alignments</h2>
            <p>These are in the voice. Listen for the marked word: if something else is said, correct the transcript
            or the pronunciation. A score of 0 is a perfect fit.</p>
            {string.Join('\n', takes.Select(Take))}
            """;

    private static string Take(DoubtfulAlignment take)
    {
        string Marked(AlignedWord word) =>
            word == take.Worst ? $"<mark>{Html.Text(word.Spelling)}</mark>" : Html.Text(word.Spelling);

        string words = string.Join(' ', take.Words.Select(Marked));
        string excerpt = take.Start > 0 ? $" from {Quantity.Time(take.Start)}" : "";
        string place = Invariant($"at {take.Worst.Start - take.Start:F1} s · score {take.Worst.Score:F1}");
        return $"""
            <div class=take><p>{words}<br><span class=note>{Html.Text(take.Id)}{excerpt} · {place}</span></p>
            {Html.Player(take.Samples, take.SampleRate)}</div>
            """;
    }
}
