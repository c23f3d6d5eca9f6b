using System.Diagnostics;
using System.Globalization;
using UnitSelect.Engine.Output;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Text;
using UnitSelect.Text.Files;

namespace UnitSelect.Cli.Building;

/// <summary>Builds a voice or only checks its corpus, and shows the report.</summary>
internal sealed class BuildJob(Terminal terminal, CorpusOptions options, int threads)
{
    /// <summary>Null to check only.</summary>
    public string? VoicePath { get; init; }

    public bool Compact { get; init; }

    /// <summary>Null for the usual place, beside a voice that was built.</summary>
    public string? PagePath { get; init; }

    public bool Json { get; init; }

    public static string UsualPage(string voicePath) => Path.ChangeExtension(voicePath, ".report.html");

    public void Run(Corpus corpus)
    {
        long start = Stopwatch.GetTimestamp();
        var opening = BuildReport.Begin(corpus);
        WarnOfNames(opening);

        List<LeftOut> reported = [];
        Findings findings;
        try
        {
            findings = LongWork.Run(terminal, threads, monitor => Work(corpus, monitor with { Skipped = reported.Add }));
        }
        catch (InputException failure) when (reported.Count > 0)
        {
            // An older voice stays, and so does the page beside it. The error itself names a lone recording.
            BuildReport failed = opening.With(reported) with { Error = failure.Message };
            LeftOutWarnings.Write(terminal, failed.LeftOut[opening.LeftOut.Length..] is [_, _, ..] several ? several : [], shorten: true);
            Show(failed, PagePath);
            throw;
        }

        BuildReport report = opening.With(reported) with { Findings = findings };
        LeftOutWarnings.Write(terminal, report.LeftOut[opening.LeftOut.Length..], shorten: true);
        if (findings.Voice is { } voice && !Json)
        {
            terminal.Output.WriteLine(VisibleText.Of(string.Create(
                CultureInfo.InvariantCulture, $"Built {VoicePath} in {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s: {voice.Units} units, {voice.Bytes / 1e6:F1} MB")));
        }

        Show(report, PagePath ?? (VoicePath is null ? null : UsualPage(VoicePath)));
    }

    private Findings Work(Corpus corpus, BuildMonitor monitor) =>
        VoicePath is null ? CorpusCheck.Run(corpus, options, monitor) : VoiceBuilder.Build(corpus, options, VoicePath, Compact, monitor);

    private void WarnOfNames(BuildReport report)
    {
        LeftOutWarnings.Write(terminal, report.LeftOut, shorten: true);
        foreach (NearMiss pair in report.NearMisses.Take(ShortList.Length))
        {
            terminal.Warn($"is the file '{pair.AudioId}' the transcript's '{pair.TextId}'?");
        }

        if (report.NearMisses.Length > ShortList.Length)
        {
            terminal.Warn($"  {ShortList.Rest(report.NearMisses.Length)}");
        }
    }

    private void Show(BuildReport report, string? pagePath)
    {
        string? page = pagePath is not null && TryWritePage(report, pagePath) ? pagePath : null;
        if (Json)
        {
            JsonReport.Write(terminal.BinaryOutput, json => ReportJson.Write(json, report, VoicePath, page));
        }
        else
        {
            ReportText.Write(terminal.Output, report, page);
            terminal.Output.Flush();
        }
    }

    // The voice is already in place, and is no worse without its page.
    private bool TryWritePage(BuildReport report, string path)
    {
        try
        {
            AtomicFile.WriteText(path, ReportPage.Format(report));
            return true;
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Warn($"the report was not written: {failure.Message}");
            return false;
        }
    }
}
