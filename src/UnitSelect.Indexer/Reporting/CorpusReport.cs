using UnitSelect.Audio;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Indexer.Reporting;

/// <summary>The recordings that were left out for one reason.</summary>
internal sealed record LeftOutGroup(string Reason, LeftOut[] Entries)
{
    public double Seconds => Entries.Sum(entry => entry.Seconds);
}

/// <summary>What a build or a check learnt about a corpus. The terminal, the JSON and the page all show this.</summary>
/// <param name="Folder">The corpus.</param>
/// <param name="LeftOut">Every one, with its length; that is 0 if there is no audio that can be read.</param>
/// <param name="NearMisses">Among the recordings that lack text or audio.</param>
/// <param name="Findings">Null if the work failed.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record CorpusReport(
    string Folder,
    LeftOut[] LeftOut,
    NearMiss[] NearMisses,
    Findings? Findings,
    string? Error
)
{
    /// <inheritdoc cref="Corpus.Sources"/>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>What is doubtful about the corpus as a whole.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double LeftOutSeconds => LeftOut.Sum(entry => entry.Seconds);

    /// <summary>The costliest first.</summary>
    public IEnumerable<LeftOutGroup> Reasons =>
        LeftOut
            .GroupBy(entry => entry.Reason, (reason, entries) => new LeftOutGroup(reason, [.. entries]))
            .OrderByDescending(group => group.Seconds);

    /// <summary>What the transcript and the file names alone tell.</summary>
    public static CorpusReport Begin(Corpus corpus)
    {
        string[] Ids(string reason) =>
            [.. corpus.Skipped.Where(skipped => skipped.Reason == reason).Select(skipped => skipped.Id)];
        return new CorpusReport(
            corpus.Folder,
            [
                .. corpus.Skipped.Select(skipped => new LeftOut(
                    skipped.Id,
                    skipped.Reason,
                    SecondsOf(skipped.AudioPath),
                    skipped.Detail
                )),
            ],
            NameMatcher.Pair(Ids(SkippedRecording.NoText), Ids(SkippedRecording.NoAudio)),
            null,
            null
        )
        {
            Sources = corpus.Sources,
        };
    }

    /// <summary>Adds what the work left out, except what is already listed.</summary>
    public CorpusReport With(IEnumerable<LeftOut> reported)
    {
        HashSet<(string, string)> listed = [.. LeftOut.Select(entry => (entry.Id, entry.Reason))];
        return this with
        {
            LeftOut = [.. LeftOut, .. reported.Where(entry => !listed.Contains((entry.Id, entry.Reason)))],
        };
    }

    private static double SecondsOf(string? path) => path is null ? 0 : AudioReader.SecondsOrZero(path);
}
