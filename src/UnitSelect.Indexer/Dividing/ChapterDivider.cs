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
    private const int EnoughShortSeconds = 180;
    private const int OpeningMinutesInAll = 12;
    private const int LeastOpeningMinutes = 2;
    private const int MostRounds = 6;
    private const double SettledShare = 0.9;

    /// <summary>Keeps the order. Every script has words.</summary>
    public static (Take? Item, LeftOut? Fault)[] Divide(Take[] takes, LanguagePack pack, BuildMonitor monitor)
    {
        Chapter[] chapters = monitor.Map(null, Array.FindAll(takes, take => take.Audio.IsLong), take => new Chapter(
            take
        ));
        if (chapters.Length == 0)
        {
            return [.. takes.Select(take => ((Take?)take, (LeftOut?)null))];
        }

        monitor.Progress(Stage, 0);
        AcousticModel model = Learn(chapters, Array.FindAll(takes, take => !take.Audio.IsLong), pack, monitor);
        var divided = new Queue<(Take?, LeftOut?)[]>(
            monitor.Map(Stage, chapters, chapter =>
                chapter.Cut(chapter.Follow(model, int.MaxValue, monitor.Parallel.CancellationToken))
            )
        );
        return [.. takes.SelectMany(take => take.Audio.IsLong ? divided.Dequeue() : [(take, null)]).ToList()];
    }

    private static AcousticModel Learn(Chapter[] chapters, Take[] shortTakes, LanguagePack pack, BuildMonitor monitor)
    {
        var layout = new StateLayout(pack.Phones);
        AcousticModel Train(IEnumerable<Take> takes) =>
            ModelTrainer.Train(
                layout,
                monitor.Map(null, [.. takes], take => take.ToAlign(take.Variants(pack))),
                monitor.Parallel,
                _ => { }
            );
        if (shortTakes.Sum(take => take.Audio.Seconds) >= EnoughShortSeconds)
        {
            return Train(shortTakes);
        }

        int opening = FramesPerMinute * Math.Max(LeastOpeningMinutes, OpeningMinutesInAll / chapters.Length);
        Chapter[] sample =
        [
            .. chapters
                .OrderByDescending(chapter => Math.Min(opening, chapter.Take.Audio.FrameCount))
                .Take(2 * OpeningMinutesInAll),
        ];
        (Take Whole, Piece Piece)[] Find(Func<Chapter, List<Piece>> find) =>
            [
                .. monitor
                    .Map(null, sample, chapter => find(chapter).ConvertAll(piece => (chapter.Take, piece)))
                    .SelectMany(pieces => pieces),
            ];
        (Take Whole, Piece Piece)[] guessed = Find(chapter => chapter.Guess(opening));
        for (int round = 1; ; round++)
        {
            AcousticModel model = Train(shortTakes.Concat(guessed.Select(each => each.Piece.Of(each.Whole))));
            (Take Whole, Piece Piece)[] heard = Find(chapter =>
                chapter.Follow(model, opening, monitor.Parallel.CancellationToken)
            );
            if (round == MostRounds || heard.Intersect(guessed).Count() >= SettledShare * heard.Length)
            {
                return model;
            }

            guessed = heard;
        }
    }
}
