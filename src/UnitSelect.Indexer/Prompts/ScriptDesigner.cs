namespace UnitSelect.Indexer.Prompts;

/// <summary>How many kinds of each sound a script holds.</summary>
internal readonly record struct Coverage(double Diphones, double Syllables);

/// <summary>
/// Picks a recording script greedily: first the sentences with the most new diphone variants, then those with the most
/// new syllables.
/// </summary>
/// <param name="pool">The sentences to pick from.</param>
/// <param name="recorded">The sounds that need no more sentences.</param>
internal sealed class ScriptDesigner(Candidate[] pool, (HashSet<ulong> Diphones, HashSet<ulong> Syllables) recorded)
{
    private const int RandomScripts = 10;
    private const int RandomSeed = 1;

    /// <summary>The sounds of the pool that are not recorded yet.</summary>
    public Coverage Wanted => Curve(pool)[^1];

    /// <summary>Stops early once every sound of the pool is covered. Ties go to the earlier sentence.</summary>
    public Candidate[] Pick(int most)
    {
        List<Candidate> script = [];
        Extend(script, most, candidate => candidate.Diphones, covered: [.. recorded.Diphones]);
        HashSet<ulong> syllables = [.. recorded.Syllables, .. script.SelectMany(candidate => candidate.Syllables)];
        Extend(script, most, candidate => candidate.Syllables, covered: syllables);
        return [.. script];
    }

    /// <summary>The new sounds in the first 0, 1, 2... sentences of a script.</summary>
    public Coverage[] Curve(IEnumerable<Candidate> script)
    {
        HashSet<ulong> diphones = [.. recorded.Diphones];
        HashSet<ulong> syllables = [.. recorded.Syllables];
        List<Coverage> curve = [default];
        foreach (Candidate candidate in script)
        {
            diphones.UnionWith(candidate.Diphones);
            syllables.UnionWith(candidate.Syllables);
            int newDiphones = diphones.Count - recorded.Diphones.Count;
            int newSyllables = syllables.Count - recorded.Syllables.Count;
            curve.Add(new Coverage(newDiphones, newSyllables));
        }

        return [.. curve];
    }

    /// <summary>The mean <see cref="Curve"/> of several seeded random scripts.</summary>
    public Coverage[] RandomCurve(int length)
    {
        var random = new Random(RandomSeed);
        Candidate[] shuffled = [.. pool];
        List<Coverage[]> curves = [];
        for (int script = 0; script < RandomScripts; script++)
        {
            random.Shuffle(shuffled);
            curves.Add(Curve(shuffled.Take(length)));
        }

        Coverage MeanAt(int sentences) =>
            new(
                curves.Average(curve => curve[sentences].Diphones),
                curves.Average(curve => curve[sentences].Syllables)
            );
        return [.. Enumerable.Range(0, length + 1).Select(MeanAt)];
    }

    // A sentence's gain only falls, so the first in the queue is the best as soon as its gain is up to date.
    private void Extend(List<Candidate> script, int most, Func<Candidate, ulong[]> soundsOf, HashSet<ulong> covered)
    {
        // The queue gives the least first, so gains are negated.
        var queue = new PriorityQueue<int, (int NegatedGain, int Index)>(
            pool.Select((candidate, index) => (index, (-soundsOf(candidate).Length, index)))
        );
        while (script.Count < most && queue.TryDequeue(out int index, out var queued))
        {
            ulong[] sounds = soundsOf(pool[index]);
            int gain = sounds.Count(sound => !covered.Contains(sound));
            if (gain == 0)
            {
                continue;
            }

            if (gain == -queued.NegatedGain)
            {
                script.Add(pool[index]);
                covered.UnionWith(sounds);
            }
            else
            {
                queue.Enqueue(index, (-gain, index));
            }
        }
    }
}
