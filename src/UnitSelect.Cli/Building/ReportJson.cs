using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Indexer.Reporting;

namespace UnitSelect.Cli.Building;

/// <summary>
/// A <see cref="CorpusReport"/> with every list whole. Each member is always there; what is not known is null or empty.
/// </summary>
internal static class ReportJson
{
    public static void Write(Utf8JsonWriter json, CorpusReport report, string? voicePath, string? page)
    {
        Findings? found = report.Findings;
        json.WriteString("corpus", report.Folder);
        json.WriteString("error", report.Error);
        json.WriteString("report", page);
        json.WriteStrings("transcripts", report.Sources);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObject("voice", found?.Voice, voice =>
        {
            json.WriteString("path", voicePath);
            json.WriteNumber("units", voice.Units);
            json.WriteNumber("bytes", voice.Bytes);
        });
        json.WriteNumber("used_recordings", found?.Recordings ?? 0);
        json.WriteRounded("used_seconds", found?.Seconds ?? 0);
        WriteLeftOut(json, report);
        WriteText(json, found?.Text);
        json.WriteObject("coverage", found?.Coverage, coverage => WriteCoverage(json, coverage));
        json.WriteObject("pitch", found?.Pitch, pitch => WritePitch(json, pitch));
        json.WriteObjects("worst_alignments", found?.WorstAlignments ?? [], take =>
        {
            json.WriteString("id", take.Id);
            json.WriteString("text", take.Text);
            json.WriteString("word", take.Worst.Spelling);
            json.WriteRounded("start", take.Worst.Start);
            json.WriteRounded("end", take.Worst.End);
            json.WriteRounded("score", take.Worst.Score);
        });
    }

    private static void WriteLeftOut(Utf8JsonWriter json, CorpusReport report)
    {
        json.WriteRounded("left_out_seconds", report.LeftOutSeconds);
        json.WriteObjects("reasons", report.Reasons, group =>
        {
            json.WriteString("reason", group.Reason);
            json.WriteNumber("recordings", group.Entries.Length);
            json.WriteRounded("seconds", group.Seconds);
        });
        json.WriteObjects("left_out", report.LeftOut, entry =>
        {
            json.WriteString("id", entry.Id);
            json.WriteString("reason", entry.Reason);
            json.WriteRounded("seconds", entry.Seconds);
            json.WriteString("detail", entry.Detail);
        });
        json.WriteObjects("near_misses", report.NearMisses, pair =>
        {
            json.WriteString("audio", pair.AudioId);
            json.WriteString("text", pair.TextId);
        });
    }

    private static void WriteText(Utf8JsonWriter json, TextSurvey? text)
    {
        json.WriteObjects("guessed_words", text?.Guesses ?? [], guess =>
        {
            json.WriteString("word", guess.Word);
            json.WriteString("phones", guess.Phones);
            json.WriteNumber("count", guess.Count);
            json.WriteString("first_in", guess.FirstId);
        });
        json.WriteObjects("unspoken_characters", text?.Unspoken ?? [], found =>
        {
            json.WriteString("character", found.Character.ToString());
            json.WriteNumber("recordings", found.Recordings);
            json.WriteString("first_in", found.FirstId);
        });
    }

    private static void WriteCoverage(Utf8JsonWriter json, DiphoneCoverage coverage)
    {
        json.WriteNumber("diphones", coverage.Found);
        json.WriteNumber("possible", coverage.Possible);
        json.WriteStrings("missing_phones", coverage.MissingPhones);
        json.WriteStartObject("counts");
        IEnumerable<int> phones = Enumerable.Range(0, coverage.Phones.Count);
        foreach (int first in phones)
        {
            json.WriteStartObject(coverage.Phones[first].Name);
            foreach (int second in phones.Where(second => coverage[first, second] > 0))
            {
                json.WriteNumber(coverage.Phones[second].Name, coverage[first, second]);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WritePitch(Utf8JsonWriter json, PitchSpread pitch)
    {
        json.WriteObject("percentiles_hz", pitch.Percentiles, points =>
            Array.ForEach(points, point => json.WriteRounded($"{point.Percent}", point.Hertz))
        );
        json.WriteObjects("histogram", pitch.Histogram, bin =>
        {
            json.WriteRounded("from_hz", bin.From);
            json.WriteRounded("to_hz", bin.To);
            json.WriteRounded("share", bin.Share);
        });
    }
}
