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
        (Take Take, LabelFile File)[] withFiles = [.. takes.Zip(files).Where(pair => pair.Second is not null)!];
        Take[] withoutFiles = [.. takes.Where((_, i) => files[i] is null)];
        PhoneSet phoneSet = pack?.Phones
            ?? phones
            ?? InferredPhones.From(corpus, withFiles.Select(pair => (pair.Take.Audio, pair.File)));

        var fromFiles = monitor.Map(null, withFiles, pair => FileLabeller.Label(pair.Take, pair.File, pack, phoneSet));
        var aligned = Align(corpus, withoutFiles, withFiles.Select(pair => pair.Take), pack, monitor);
        var outcomes = fromFiles.SelectMany(pieces => pieces).Concat(aligned).OrderBy(IdOf, StringComparer.Ordinal);
        return new LabelledCorpus(monitor.Sift(corpus, [.. outcomes]), phoneSet, pack, texts);
    }

    private static string IdOf((LabelledRecording? Item, LeftOut? Fault) outcome) =>
        outcome.Item?.Audio.Id ?? outcome.Fault!.Id;

    /// <summary>For each take, its labels or null. The excerpts of one file share its labels.</summary>
    private static LabelFile?[] LabelsOf(Take[] takes, LabelFolder? folder, BuildMonitor monitor)
    {
        if (folder is null)
        {
            return new LabelFile?[takes.Length];
        }

        string[] ids = [.. takes.Select(take => take.Audio.Source.Id).Distinct()];
        Dictionary<string, LabelFile?> files = ids.Zip(monitor.Map("Reading labels", ids, folder.Find)).ToDictionary();
        return Array.ConvertAll(takes, take =>
        {
            LabelFile? ofWholeFile = files[take.Audio.Source.Id];
            return take.Audio.IsPiece ? ofWholeFile?.Within(take.Audio.Source.Start, take.Audio.Seconds) : ofWholeFile;
        });
    }

    private static IEnumerable<(LabelledRecording? Item, LeftOut? Fault)> Align(
        string corpus,
        Take[] takes,
        IEnumerable<Take> alreadyLabelled,
        LanguagePack? pack,
        BuildMonitor monitor
    )
    {
        if (pack is null || takes.Length == 0)
        {
            return takes.Select(take => Outcomes.Dropped<LabelledRecording>(take.Audio.LeaveOut("it has no labels")));
        }

        // The aligner learns from the labelled recordings too, since the rest may be few. Each gives one outcome.
        Take[] examples = [.. alreadyLabelled.Where(take => !take.Audio.IsLong)];
        return TranscriptLabeller.Label(corpus, [.. examples, .. takes], pack, monitor).Skip(examples.Length);
    }
}
