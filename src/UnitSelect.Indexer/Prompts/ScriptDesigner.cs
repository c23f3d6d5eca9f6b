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

    /// <summary>The sounds of the pool that are not recorded yet.</summary>
    public Coverage Wanted => Curve(pool)[^1];

    /// <summary>Stops early once every sound of the pool is covered. Ties go to the earlier sentence.</summary>
    public Candidate[] Pick(int most)
    {
        List<Candidate> script = [];
        Extend(script, most, candidate => candidate.Diphones, [.. recorded.Diphones]);
        Extend(
            script,
            most,
            candidate => candidate.Syllables,
            [.. recorded.Syllables, .. script.SelectMany(candidate => candidate.Syllables)]
        );
        return [.. script];
    }

    /// <summary>The new sounds in the first 0, 1, 2... sentences of a script.</summary>
    public Coverage[] Curve(IEnumerable<Candidate> script)
    {
        (HashSet<ulong> diphones, HashSet<ulong> syllables) = ([.. recorded.Diphones], [.. recorded.Syllables]);
        List<Coverage> curve = [default];
        foreach (Candidate candidate in script)
        {
            diphones.UnionWith(candidate.Diphones);
            syllables.UnionWith(candidate.Syllables);
            curve.Add(
                new Coverage(diphones.Count - recorded.Diphones.Count, syllables.Count - recorded.Syllables.Count)
            );
        }

        return [.. curve];
    }

    /// <summary>The mean <see cref="Curve"/> of several seeded random scripts.</summary>
    public Coverage[] RandomCurve(int length)
    {
        var random = new Random(1);
        Candidate[] shuffled = [.. pool];
        Coverage[][] curves =
        [
            .. Enumerable
                .Range(0, RandomScripts)
                .Select(_ =>
                {
                    random.Shuffle(shuffled);
                    return Curve(shuffled.Take(length));
                }),
        ];
        return
        [
            .. Enumerable
                .Range(0, length + 1)
                .Select(at => new Coverage(
                    curves.Average(curve => curve[at].Diphones),
                    curves.Average(curve => curve[at].Syllables)
                )),
        ];
    }

    // A sentence's gain only falls, so the first in the queue is the best as soon as its gain is up to date.
    private void Extend(List<Candidate> script, int most, Func<Candidate, ulong[]> soundsOf, HashSet<ulong> covered)
    {
        var queue = new PriorityQueue<int, (int Loss, int Index)>(
            pool.Select((candidate, index) => (index, (-soundsOf(candidate).Length, index)))
        );
        while (script.Count < most && queue.TryDequeue(out int index, out (int Loss, int) believed))
        {
            int gain = soundsOf(pool[index]).Count(sound => !covered.Contains(sound));
            if (gain > 0 && gain == -believed.Loss)
            {
                script.Add(pool[index]);
                covered.UnionWith(soundsOf(pool[index]));
            }
            else if (gain > 0)
            {
                queue.Enqueue(index, (-gain, index));
            }
        }
    }
}
