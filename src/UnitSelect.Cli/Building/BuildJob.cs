using System.Diagnostics;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Reporting;
using static System.FormattableString;

namespace UnitSelect.Cli.Building;

/// <summary>Runs a <see cref="VoiceBuilder"/> once, to build or only to check, and shows its report.</summary>
internal sealed class BuildJob
{
    private readonly Terminal _terminal;
    private readonly string? _voicePath;
    private readonly OutputFile? _page;
    private readonly bool _isPageAskedFor;

    // How many of the recordings that are left out have been named so far.
    private int _named;

    /// <param name="voicePath">Null to check only.</param>
    /// <param name="pagePath">Null for the usual place, beside a voice that was built.</param>
    public BuildJob(Terminal terminal, OutputGuard guard, string? voicePath, string? pagePath = null)
    {
        _terminal = terminal;
        _voicePath = voicePath;
        _isPageAskedFor = pagePath is not null;
        if (voicePath is not null)
        {
            guard.Reserve(voicePath);
        }

        pagePath ??= Path.ChangeExtension(voicePath, ".report.html");
        _page = pagePath is null ? null : guard.Claim(pagePath, OutputKind.Report);
    }

    public bool Json { get; init; }

    public void Run(string corpus, BuildOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        CorpusReport? failed = null;
        var builder = new VoiceBuilder(options)
        {
            Listener = new BuildListener
            {
                Lexicon = _terminal.LexiconListener,
                CorpusRead = WarnOfNames,
                Failed = report => failed = report,
            },
        };
        try
        {
            BuildReport report = LongWork.Run(_terminal, (progress, cancellation) =>
                _voicePath is null
                    ? builder.Check(corpus, progress, cancellation)
                    : builder.Build(corpus, _voicePath, progress, cancellation)
            );
            ShowSuccess(report.Details, Stopwatch.GetElapsedTime(start));
        }
        catch (InputException) when (failed is not null)
        {
            ShowFailure(failed);
            throw;
        }
    }

    private void WarnOfNames(CorpusReport report)
    {
        LeftOutWarnings.Write(_terminal, report.LeftOut, shorten: true);
        _named = report.LeftOut.Length;
        foreach (NearMiss pair in report.NearMisses.Take(ShortList.Length))
        {
            _terminal.Warn($"is the file '{pair.AudioId}' the transcript's '{pair.TextId}'?");
        }

        if (report.NearMisses.Length > ShortList.Length)
        {
            _terminal.Warn($"  {ShortList.Rest(report.NearMisses.Length)}");
        }
    }

    private void ShowSuccess(CorpusReport report, TimeSpan taken)
    {
        LeftOutWarnings.Write(_terminal, report.LeftOut[_named..], shorten: true);
        if (report.Findings?.Voice is { } voice && !Json)
        {
            string size = Invariant($"{voice.Units} units, {voice.Bytes / 1e6:F1} MB");
            _terminal.Output.WriteLine(
                VisibleText.Of(Invariant($"Built {_voicePath} in {taken.TotalSeconds:F1} s: {size}"))
            );
        }

        Show(report, _page);
    }

    private void ShowFailure(CorpusReport report)
    {
        // The error itself names a lone recording.
        LeftOut[] unnamed = report.LeftOut[_named..];
        LeftOutWarnings.Write(_terminal, unnamed.Length > 1 ? unnamed : [], shorten: true);

        // An older voice stays, and so does the page beside it.
        Show(report, _isPageAskedFor ? _page : null);
    }

    private void Show(CorpusReport report, OutputFile? pageFile)
    {
        _terminal.WarnOfAll(report.Warnings);
        string? page = pageFile is not null && TryWritePage(report, pageFile) ? pageFile.Path : null;
        if (Json)
        {
            JsonReport.Write(_terminal.BinaryOutput, json => ReportJson.Write(json, report, _voicePath, page));
        }
        else
        {
            ReportText.Write(_terminal.Output, report, page);
            _terminal.Output.Flush();
        }
    }

    // The voice is already in place, and is no worse without its page.
    private bool TryWritePage(CorpusReport report, OutputFile file)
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
