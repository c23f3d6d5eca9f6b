using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer.Dividing;

/// <summary>
/// Replaces long recordings by their sentences. Finding those needs a model, and training one needs sentences: unless
/// the corpus has enough short recordings, the two take turns on the chapters' openings, from a guess by lengths, until
/// they agree.
/// </summary>
internal static class ChapterDivider
{
    private const string Stage = "Dividing long recordings";
    private const int FramesPerMinute = 60 * MelCepstrum.FramesPerSecond;

    // With this much speech in short recordings, the model is trained on those alone.
    private const int EnoughShortSeconds = 180;

    // The openings share this many minutes, but each gets at least the lesser number.
    private const int OpeningMinutesInAll = 12;
    private const int LeastOpeningMinutes = 2;
    private const int MostOpenings = 2 * OpeningMinutesInAll;

    // The turns end when this share of the pieces stays the same.
    private const double SettledShare = 0.9;
    private const int MostRounds = 6;

    /// <summary>Keeps the order. Every script has words.</summary>
    public static (Take? Item, LeftOut? Fault)[] Divide(Take[] takes, LanguagePack pack, BuildMonitor monitor)
    {
        Take[] longTakes = Array.FindAll(takes, take => take.Audio.IsLong);
        if (longTakes.Length == 0)
        {
            return [.. takes.Select(Outcomes.Kept)];
        }

        Chapter[] chapters = monitor.Map(null, longTakes, take => new Chapter(take));
        monitor.Progress(Stage, 0);
        Take[] shortTakes = Array.FindAll(takes, take => !take.Audio.IsLong);
        AcousticModel model =
            shortTakes.Sum(take => take.Audio.Seconds) >= EnoughShortSeconds
                ? Train(shortTakes, pack, monitor)
                : TrainOnOpenings(chapters, shortTakes, pack, monitor);

        (Take? Item, LeftOut? Fault)[] Cut(Chapter chapter) =>
            chapter.Cut(chapter.Follow(model, endFrame: int.MaxValue, monitor.Parallel.CancellationToken));
        var divided = new Queue<(Take? Item, LeftOut? Fault)[]>(monitor.Map(Stage, chapters, Cut));
        List<(Take? Item, LeftOut? Fault)> outcomes = [];
        foreach (Take take in takes)
        {
            outcomes.AddRange(take.Audio.IsLong ? divided.Dequeue() : [Outcomes.Kept(take)]);
        }

        return [.. outcomes];
    }

    private static AcousticModel Train(Take[] takes, LanguagePack pack, BuildMonitor monitor)
    {
        AlignmentInput[] inputs = monitor.Map(null, takes, take => take.ToAlign(take.Variants(pack)));
        return ModelTrainer.Train(new StateLayout(pack.Phones), inputs, monitor.Parallel, progress: _ => { });
    }

    private static AcousticModel TrainOnOpenings(
        Chapter[] chapters,
        Take[] shortTakes,
        LanguagePack pack,
        BuildMonitor monitor
    )
    {
        int openingFrames = FramesPerMinute * Math.Max(LeastOpeningMinutes, OpeningMinutesInAll / chapters.Length);
        int OpeningLength(Chapter chapter) => Math.Min(openingFrames, chapter.Take.Audio.FrameCount);
        Chapter[] sample = [.. chapters.OrderByDescending(OpeningLength).Take(MostOpenings)];
        CancellationToken cancellation = monitor.Parallel.CancellationToken;

        ChapterPiece[] guessed = FindPieces(sample, chapter => chapter.Guess(openingFrames), monitor);
        for (int round = 1; ; round++)
        {
            AcousticModel model = Train([.. shortTakes, .. guessed.Select(piece => piece.ToTake())], pack, monitor);
            ChapterPiece[] heard = FindPieces(
                sample,
                chapter => chapter.Follow(model, openingFrames, cancellation),
                monitor
            );
            if (round == MostRounds || heard.Intersect(guessed).Count() >= SettledShare * heard.Length)
            {
                return model;
            }

            guessed = heard;
        }
    }

    private static ChapterPiece[] FindPieces(Chapter[] chapters, Func<Chapter, List<Piece>> find, BuildMonitor monitor)
    {
        List<Piece>[] found = monitor.Map(null, chapters, find);
        return [.. found.SelectMany((pieces, i) => pieces.Select(piece => new ChapterPiece(chapters[i], piece)))];
    }

    private readonly record struct ChapterPiece(Chapter Chapter, Piece Piece)
    {
        public Take ToTake() => Piece.Of(Chapter.Take);
    }
}
