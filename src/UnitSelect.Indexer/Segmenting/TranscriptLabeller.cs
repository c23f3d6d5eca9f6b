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
        var pieces = ChapterDivider.Divide(whole, pack, monitor);
        var screened = monitor.Map(null, pieces, piece => piece.Then(ScreenIfPiece));
        return screened.ThenAll(takes => AlignUpToTwice(corpus, takes, pack, monitor));
    }

    // A whole recording was screened when it was loaded.
    private static (Take? Item, LeftOut? Fault) ScreenIfPiece(Take take)
    {
        LoadedRecording audio = take.Audio;
        LeftOut? fault = audio.IsPiece ? SoundFaults.Find(audio, Pcm16.ToFloat(audio.Samples)) : null;
        return Outcomes.KeptUnless(take, fault);
    }

    /// <summary>Aligns the takes, and if many prove wrong, aligns the others again without them.</summary>
    private static (LabelledRecording? Item, LeftOut? Fault)[] AlignUpToTwice(
        string corpus,
        Take[] takes,
        LanguagePack pack,
        BuildMonitor monitor
    )
    {
        var outcomes = Align(corpus, takes, pack, monitor, "Aligning");
        Take[] good = [.. takes.Where((_, i) => outcomes[i].Item is not null)];
        if (good.Length == 0 || good.Length >= (1 - HarmlessShare) * takes.Length)
        {
            return outcomes;
        }

        return outcomes.ThenAll(_ => Align(corpus, good, pack, monitor, "Aligning the good takes"));
    }

    private static (LabelledRecording? Item, LeftOut? Fault)[] Align(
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
        LeftOut?[] faults = Misreadings.Find(takes, aligned);
        (LabelledRecording? Item, LeftOut? Fault) OutcomeOf(Take take, int i) =>
            faults[i] is { } fault
                ? Outcomes.Dropped<LabelledRecording>(fault)
                : Outcomes.Kept(AsSaid(take, variants[i], aligned[i]!, pack.Phones));
        return [.. takes.Select(OutcomeOf)];
    }

    /// <summary>Gives each word the one of its <paramref name="variants"/> that the aligner heard.</summary>
    private static LabelledRecording AsSaid(
        Take take,
        Segment[][][] variants,
        AlignedRecording aligned,
        PhoneSet phones
    )
    {
        ScriptWord[] words =
        [
            .. take.Script.Select((word, i) => word with { Segments = variants[i][aligned.Variants[i]] }),
        ];
        return LabelledRecording.Create(take.Audio, words, aligned.Phones, phones) with { IsScored = true };
    }
}
