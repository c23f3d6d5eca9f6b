using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// SubRip or WebVTT cues for a recording of the same name. WebVTT's <c>&lt;v Anna&gt;</c> names a speaker.
/// </summary>
internal sealed partial class SubtitleLayout : ILayout
{
    private const string Arrow = "-->";
    private const int LinesToRecogniseBy = 50;

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file) => file.Lines.Take(LinesToRecogniseBy).Any(Timing().IsMatch);

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        TimedText.Claimants(files).Select(file => new Transcript("subtitles", [.. Cues(file)]));

    private static IEnumerable<TranscriptEntry> Cues(CandidateFile file)
    {
        var timed = new TimedText(file);
        NumberedLine[] lines = [.. NumberedLine.Split(file.Text)];
        foreach ((int at, NumberedLine line) in lines.Index().Where(line => IsTiming(line.Item)))
        {
            Match timing = Timing().Match(line.Text);
            if (!timing.Success)
            {
                yield return timed.Odd(line.Number, "expected two times, as in 00:01:02,500 --> 00:01:04,000");
                continue;
            }

            string marked = string.Join('\n', Payload(lines, at));
            double start = Seconds(timing.Groups["start"].Value);
            double end = Seconds(timing.Groups["end"].Value);
            Match voice = Voice().Match(marked);
            string? speaker = voice.Success ? voice.Groups[1].Value.Trim() : null;
            yield return timed.Entry(start, end, Spoken(marked), line.Number) with
            {
                Speaker = speaker,
            };
        }
    }

    private static bool IsTiming(NumberedLine line) => line.Text.Contains(Arrow, StringComparison.Ordinal);

    /// <summary>
    /// A cue's text ends at an empty line. Where that was lost, it ends before the next cue's number.
    /// </summary>
    private static IEnumerable<string> Payload(NumberedLine[] lines, int timing)
    {
        for (int at = timing + 1; at < lines.Length && !IsTiming(lines[at]); at++)
        {
            bool followsGap = lines[at].Number > lines[at - 1].Number + 1;
            bool precedesTiming = at + 1 < lines.Length && IsTiming(lines[at + 1]);
            bool isNumber =
                precedesTiming && lines[at + 1].Number == lines[at].Number + 1 && lines[at].Text.All(char.IsAsciiDigit);
            if (followsGap || isNumber)
            {
                yield break;
            }

            yield return lines[at].Text;
        }
    }

    private static string Spoken(string marked)
    {
        string untagged = Markup().Replace(marked, "");
        string plain = WebUtility.HtmlDecode(TurnDash().Replace(untagged, ""));
        return BracketedNotes.RemoveIfClosed(plain, openers: "[");
    }

    private static double Seconds(string clock) =>
        clock
            .Replace(',', '.')
            .Split(':')
            .Aggregate(0.0, (seconds, part) => (60 * seconds) + double.Parse(part, CultureInfo.InvariantCulture));

    [GeneratedRegex(
        """
            ^(?<start>([0-9]{1,4}:){1,2}[0-9]{1,2}([.,][0-9]+)?) \s* --> \s*
             (?<end>([0-9]{1,4}:){1,2}[0-9]{1,2}([.,][0-9]+)?) (\s|$)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Timing();

    [GeneratedRegex(@"<v(?:\.[^\s>]*)?\s+([^>]+)>")]
    private static partial Regex Voice();

    // Tags, the positions that some editors write as {\an8}, and notes of music.
    [GeneratedRegex(@"<[^<>\s][^<>]*>|\{\\[^{}]*\}|[♪♫]")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^-\s*(?=\p{L})", RegexOptions.Multiline)]
    private static partial Regex TurnDash();
}
