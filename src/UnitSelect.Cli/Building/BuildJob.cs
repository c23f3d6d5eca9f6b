using System.Diagnostics;
using System.Globalization;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Reporting;

namespace UnitSelect.Cli.Building;

/// <summary>Builds a voice or only checks its corpus, and shows the report.</summary>
internal sealed class BuildJob
{
    private readonly Terminal _terminal;
    private readonly int _threads;
    private readonly OutputFile? _voice;
    private readonly OutputFile? _page;
    private readonly bool _isPageAskedFor;

    /// <param name="voicePath">Null to check only.</param>
    /// <param name="pagePath">Null for the usual place, beside a voice that was built.</param>
    public BuildJob(Terminal terminal, int threads, OutputGuard guard, string? voicePath, string? pagePath = null)
    {
        _terminal = terminal;
        _threads = threads;
        _isPageAskedFor = pagePath is not null;
        pagePath ??= Path.ChangeExtension(voicePath, ".report.html");
        _voice = voicePath is null ? null : guard.Claim(voicePath, OutputKind.Voice);
        _page = pagePath is null ? null : guard.Claim(pagePath, OutputKind.Report);
    }

    public bool Compact { get; init; }

    public bool Json { get; init; }

    public void Run(Corpus corpus, CorpusOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        var opening = BuildReport.Begin(corpus);
        WarnOfNames(opening);

        List<LeftOut> reported = [];
        List<string> warnings = [];
        Findings findings;
        try
        {
            findings = LongWork.Run(_terminal, _threads, monitor =>
                Work(corpus, options, monitor with { Skipped = reported.Add, Warn = warnings.Add })
            );
        }
        catch (InputException failure) when (reported.Count > 0)
        {
            // An older voice stays, and so does the page beside it. The error itself names a lone recording.
            BuildReport failed = opening.With(reported) with { Error = failure.Message, Warnings = warnings };
            LeftOutWarnings.Write(
                _terminal,
                failed.LeftOut[opening.LeftOut.Length..] is [_, _, ..] several ? several : [],
                shorten: true
            );
            Show(failed, _isPageAskedFor ? _page : null);
            throw;
        }

        BuildReport report = opening.With(reported) with { Findings = findings, Warnings = warnings };
        LeftOutWarnings.Write(_terminal, report.LeftOut[opening.LeftOut.Length..], shorten: true);
        if (findings.Voice is { } voice && !Json)
        {
            _terminal.Output.WriteLine(
                VisibleText.Of(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"Built {_voice!.Path} in {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s: {voice.Units} units, {voice.Bytes / 1e6:F1} MB"
                    )
                )
            );
        }

        Show(report, _page);
    }

    private Findings Work(Corpus corpus, CorpusOptions options, BuildMonitor monitor)
    {
        if (_voice is null)
        {
            return CorpusCheck.Run(corpus, options, monitor);
        }

        OutputFile voice = VoiceChecks.KeepingOtherVoice(_voice, corpus);
        return VoiceBuilder.Build(corpus, options, voice.Path, Compact, monitor, voice.PrepareReplacement);
    }

    private void WarnOfNames(BuildReport report)
    {
        LeftOutWarnings.Write(_terminal, report.LeftOut, shorten: true);
        foreach (NearMiss pair in report.NearMisses.Take(ShortList.Length))
        {
            _terminal.Warn($"is the file '{pair.AudioId}' the transcript's '{pair.TextId}'?");
        }

        if (report.NearMisses.Length > ShortList.Length)
        {
            _terminal.Warn($"  {ShortList.Rest(report.NearMisses.Length)}");
        }
    }

    private void Show(BuildReport report, OutputFile? pageFile)
    {
        report.Warnings.ToList().ForEach(_terminal.Warn);
        string? page = pageFile is not null && TryWritePage(report, pageFile) ? pageFile.Path : null;
        if (Json)
        {
            JsonReport.Write(_terminal.BinaryOutput, json => ReportJson.Write(json, report, _voice?.Path, page));
        }
        else
        {
            ReportText.Write(_terminal.Output, report, page);
            _terminal.Output.Flush();
        }
    }

    // The voice is already in place, and is no worse without its page.
    private bool TryWritePage(BuildReport report, OutputFile file)
    {
        try
        {
            file.WriteText(ReportPage.Format(report));
            return true;
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            _terminal.Warn($"the report was not written: {failure.Message}");
            return false;
        }
    }
}
