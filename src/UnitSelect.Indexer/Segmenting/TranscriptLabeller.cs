using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Dividing;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Screening;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>Labels recordings by aligning them with their transcripts.</summary>
internal static class TranscriptLabeller
{
    // More wrong takes than this have spoilt the models.
    private const double HarmlessShare = 0.15;

    /// <summary>An outcome for each take, or for each piece of a long one, in order. Every script has words.</summary>
    /// <exception cref="InputException">
    /// The transcript is wrong as a whole; the message calls it <paramref name="corpus"/>.
    /// </exception>
    public static (LabelledRecording? Item, LeftOut? Fault)[] Label(
        string corpus,
        Take[] whole,
        LanguagePack pack,
        BuildMonitor monitor
    )
    {
        (Take? Item, LeftOut? Fault)[] pieces = ChapterDivider.Divide(whole, pack, monitor);
        pieces = monitor.Map(null, pieces, piece =>
            piece.Item is { Audio: { IsPiece: true } audio }
            && SoundFaults.Find(audio, Pcm16.ToFloat(audio.Samples)) is { } fault
                ? (null, fault)
                : piece
        );
        Take[] takes = [.. pieces.Select(piece => piece.Item).OfType<Take>()];
        (LabelledRecording? Item, LeftOut? Fault)[] outcomes = Align(corpus, takes, pack, monitor, "Aligning");
        Take[] good = [.. takes.Where((_, i) => outcomes[i].Item is not null)];
        if (good.Length < (1 - HarmlessShare) * takes.Length && good.Length > 0)
        {
            outcomes = Refine(outcomes, Align(corpus, good, pack, monitor, "Aligning the good takes"));
        }

        return Refine(pieces, outcomes);
    }

    // Each item that is left gives way to the next of the later outcomes.
    private static (LabelledRecording?, LeftOut?)[] Refine<T>(
        (T? Item, LeftOut? Fault)[] earlier,
        (LabelledRecording?, LeftOut?)[] later
    )
        where T : class
    {
        int next = 0;
        return Array.ConvertAll(earlier, outcome => outcome.Item is null ? (null, outcome.Fault) : later[next++]);
    }

    private static (LabelledRecording?, LeftOut?)[] Align(
        string corpus,
        Take[] takes,
        LanguagePack pack,
        BuildMonitor monitor,
        string stage
    )
    {
        Segment[][][][] variants = monitor.Map(null, takes, take => take.Variants(pack));
        AlignedRecording?[] aligned = ForcedAligner.Align(
            pack.Phones,
            [.. takes.Zip(variants, (take, ways) => take.ToAlign(ways))],
            monitor.Parallel,
            share => monitor.Progress(stage, share)
        );
        TranscriptFit.Require(corpus, aligned);
        LabelledRecording AsSaid(int i) =>
            LabelledRecording.Create(
                takes[i].Audio,
                [
                    .. takes[i]
                        .Script.Select((word, w) => word with { Segments = variants[i][w][aligned[i]!.Variants[w]] }),
                ],
                aligned[i]!.Phones,
                pack.Phones
            );
        return
        [
            .. Misreadings
                .Find(takes, aligned)
                .Select((fault, i) => (fault is null ? AsSaid(i) with { IsScored = true } : null, fault)),
        ];
    }
}
