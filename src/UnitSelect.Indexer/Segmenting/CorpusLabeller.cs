using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>
/// Labels each recording from its label file if it has one, and otherwise by aligning its transcript.
/// </summary>
internal static class CorpusLabeller
{
    /// <summary>
    /// Without a <paramref name="pack"/> nothing is aligned, and the labels name <paramref name="phones"/>, or else a
    /// phone set made from them.
    /// </summary>
    public static LabelledCorpus Label(
        string corpus,
        LoadedRecording[] recordings,
        LabelFolder? folder,
        LanguagePack? pack,
        PhoneSet? phones,
        BuildMonitor monitor
    )
    {
        (Take[] takes, ReadText[] texts) = ScriptedCorpus.Read(corpus, recordings, pack, monitor);
        LabelFile?[] files = LabelsOf(takes, folder, monitor);
        (Take Take, LabelFile File)[] given = [.. takes.Zip(files).Where(pair => pair.Second is not null)!];
        Take[] rest = [.. takes.Where((_, i) => files[i] is null)];
        phones = pack?.Phones
            ?? phones
            ?? InferredPhones.From(corpus, given.Select(pair => (pair.Take.Audio, pair.File)));

        (LabelledRecording? Item, LeftOut? Fault)[] outcomes =
        [
            .. monitor
                .Map(null, given, pair => FileLabeller.Label(pair.Take, pair.File, pack, phones))
                .SelectMany(pieces => pieces),
            .. pack is null || rest.Length == 0
                ? rest.Select(take => ((LabelledRecording?)null, (LeftOut?)take.Audio.LeaveOut("it has no labels")))
                : Align(
                    corpus,
                    rest,
                    [.. given.Select(pair => pair.Take).Where(take => !take.Audio.IsLong)],
                    pack,
                    monitor
                ),
        ];
        return new LabelledCorpus(
            monitor.Sift(
                corpus,
                [.. outcomes.OrderBy(outcome => outcome.Item?.Audio.Id ?? outcome.Fault!.Id, StringComparer.Ordinal)]
            ),
            phones,
            pack,
            texts
        );
    }

    // The excerpts of one file share its labels.
    private static LabelFile?[] LabelsOf(Take[] takes, LabelFolder? folder, BuildMonitor monitor)
    {
        string[] ids = [.. takes.Select(take => take.Audio.Source.Id).Distinct()];
        var files = ids.Zip(monitor.Map(folder is null ? null : "Reading labels", ids, id => folder?.Find(id)))
            .ToDictionary();
        return Array.ConvertAll(takes, take =>
            take.Audio.IsPiece
                ? files[take.Audio.Source.Id]?.Within(take.Audio.Source.Start, take.Audio.Seconds)
                : files[take.Audio.Id]
        );
    }

    // The aligner learns from the labelled recordings too, since the rest may be few.
    private static IEnumerable<(LabelledRecording? Item, LeftOut? Fault)> Align(
        string corpus,
        Take[] takes,
        Take[] examples,
        LanguagePack pack,
        BuildMonitor monitor
    ) => TranscriptLabeller.Label(corpus, [.. examples, .. takes], pack, monitor).Skip(examples.Length);
}
