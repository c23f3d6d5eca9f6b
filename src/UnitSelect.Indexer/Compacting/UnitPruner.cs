using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Labelling;
using UnitSelect.Indexer.Training;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Compacting;

/// <summary>Drops the units that the search never chooses in practice sentences, but keeps a few of every diphone.</summary>
internal static class UnitPruner
{
    private const int Rounds = 5;
    private const int LeastPerDiphone = 3;

    /// <summary><paramref name="voice"/> holds all of <paramref name="sounds"/>; its audio is not read.</summary>
    public static UnitSounds Prune(Voice voice, UnitSounds sounds, LabelledCorpus corpus, BuildMonitor monitor)
    {
        bool[] isKept = new bool[sounds.Features.Length];
        var practice = new PracticeText(corpus);
        ILookup<string, LabelledRecording> recordings = corpus.Recordings.ToLookup(recording => recording.Audio.Id);
        monitor.Map("Pruning", [.. Enumerable.Range(0, voice.Inventory.RecordingCount)], recording =>
        {
            var search = new UnitSearch(voice.Inventory, voice.Description.Scales, voice.Weights);
            search.LeaveOut(voice.Inventory.RecordingPhones(recording));
            foreach (Utterance utterance in practice.Variations(recordings[voice.Inventory.RecordingName(recording)].First(), Rounds, new Random(recording)))
            {
                MarkChosen(voice, search, utterance, isKept);
            }

            return recording;
        });

        KeepCoverage(sounds, isKept);
        return sounds with { Features = [.. sounds.Features.Select((features, unit) => isKept[unit] ? features : null)] };
    }

    // Threads only ever write true, so their order does not matter.
    private static void MarkChosen(Voice voice, UnitSearch search, Utterance utterance, bool[] isKept)
    {
        var sequence = new TargetSequence(voice.Inventory, voice.Targets, utterance, 0);
        List<Target> targets = [];
        sequence.Begin();
        for (var halves = new Target[2]; sequence.TryNext(halves);)
        {
            targets.AddRange(halves);
        }

        for (int i = 0; i < targets.Count; i++)
        {
            foreach (int unit in search.Advance(targets[i], targets[(i + 1) % targets.Count]))
            {
                isKept[unit] = true;
            }
        }
    }

    private static void KeepCoverage(UnitSounds sounds, bool[] isKept)
    {
        bool IsWhole(int second) => (sounds.Contexts[second - 1].IsPause || isKept[(2 * second) - 1]) && (sounds.Contexts[second].IsPause || isKept[2 * second]);
        int Flaws(int second) => (sounds.Features[(2 * second) - 1]?[UnitFeatures.Flaw] ?? 0) + (sounds.Features[2 * second]?[UnitFeatures.Flaw] ?? 0);
        foreach (IEnumerable<int> diphones in Enumerable.Range(1, sounds.Contexts.Length - 1).GroupBy(second => (sounds.Contexts[second - 1][ContextField.Phone], sounds.Contexts[second][ContextField.Phone])))
        {
            foreach (int second in diphones.OrderByDescending(IsWhole).ThenBy(Flaws).Take(LeastPerDiphone))
            {
                isKept[(2 * second) - 1] = isKept[2 * second] = true;
            }
        }
    }
}
