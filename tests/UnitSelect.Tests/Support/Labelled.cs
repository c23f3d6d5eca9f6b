using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Tests.Support;

/// <summary>A corpus read and labelled as a build does it, with what was left out.</summary>
internal sealed record Labelled(LabelledRecording[] Recordings, IReadOnlyList<LeftOut> LeftOut)
{
    public static Labelled From(string folder, string? labels = null) => From(CorpusReader.Read(folder), labels);

    public static Labelled From(Corpus corpus, string? labels = null)
    {
        List<LeftOut> leftOut = [];
        return new Labelled(
            VoiceBuilder
                .Label(corpus, new CorpusOptions(Labels: labels), BuildMonitor.Silent(2) with { Skipped = leftOut.Add })
                .Recordings,
            leftOut
        );
    }
}
