using System.Globalization;
using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// A label track from Audacity: a start, an end and a text on each line, parted by tabs. A label without length
/// lasts until the next one.
/// </summary>
internal sealed partial class AudacityLayout : ILayout
{
    // In seconds. Labels that are mostly shorter are of phones.
    private const double ShortestWord = 0.15;

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file)
    {
        if (file.Extension != ".txt")
        {
            return false;
        }

        // A single label counts only on the first line.
        bool hasLabels = Label().IsMatch(file.FirstLine) || file.Lines.Count(Label().IsMatch) > 1;
        return hasLabels && !NamesRecordings(file);
    }

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        TimedText
            .Claimants(files)
            .Select(file => new Transcript("Audacity labels", Labels(file)))
            .Where(transcript => !AreOfPhones(transcript.Entries));

    // A table may have numbers for ids.
    private static bool NamesRecordings(CandidateFile file) =>
        !file.IsSidecar
        && 2 * file.Lines.Count(line => file.Audio.Fits(line.Split('\t', ';', ',')[0])) > file.Lines.Length;

    private static bool AreOfPhones(List<TranscriptEntry> entries) =>
        2 * entries.Count(entry => entry.Excerpt?.End - entry.Excerpt?.Start < ShortestWord) > entries.Count;

    private static List<TranscriptEntry> Labels(CandidateFile file)
    {
        // A line that starts with a backslash gives the frequencies of the label above it.
        NumberedLine[] lines = [.. NumberedLine.Split(file.Text).Where(line => line.Text[0] != '\\')];
        var timed = new TimedText(file);
        List<TranscriptEntry> entries = [];
        double nextStart = double.PositiveInfinity;
        foreach (NumberedLine line in Enumerable.Reverse(lines))
        {
            Match label = Label().Match(line.Text);
            if (!label.Success)
            {
                entries.Add(timed.Odd(line.Number, "expected a start, an end and a text, parted by tabs"));
                continue;
            }

            double start = Seconds(label.Groups["start"]);
            double end = Seconds(label.Groups["end"]);
            entries.Add(timed.Entry(start, end == start ? nextStart : end, label.Groups["text"].Value, line.Number));
            nextStart = start;
        }

        entries.Reverse();
        return entries;
    }

    // Some versions write the decimal mark of the user's locale.
    private static double Seconds(Group time) =>
        double.Parse(time.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    // A spreadsheet may have saved the track again, with quote marks or another separator.
    [GeneratedRegex(
        """
            ^ "? (?<start>[0-9]{1,9}([.,][0-9]+)?) "? \x20* (?<separator>[\t;]|(?<=\.[0-9]+"?),) \x20*
              "? (?<end>[0-9]{1,9}[.,][0-9]+) "? \x20* (\k<separator> (?<text>.*))? $
            | ^ (?<start>[0-9]{1,9}([.,][0-9]+)?) \t (?<end>[0-9]{1,9}) (\t (?<text>.*))? $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Label();
}
