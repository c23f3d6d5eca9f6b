using System.Runtime.InteropServices;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// An interpolated Kneser-Ney n-gram that can be pruned to a size. A pruned n-gram hands its occurrences to the
/// shorter one, so that low orders turn from continuation counts into true counts as they take over.
/// </summary>
internal sealed class NgramTrie
{
    /// <summary>The number of the n-gram that is only the boundary token.</summary>
    public const int BoundaryNgram = 1;

    private const int EmptyNgram = 0;
    private const int BoundaryToken = 0;
    private const double PrunedPerRound = 0.25;
    private const float LeastBackoff = 1e-6f;

    private readonly int _vocabulary;
    private readonly List<Ngram> _ngrams = [default];

    /// <summary>
    /// Counts sequences of tokens from 1 up to <paramref name="vocabulary"/>, each between two boundary tokens, 0.
    /// </summary>
    public NgramTrie(IEnumerable<int[]> sequences, int vocabulary, int order)
    {
        _vocabulary = vocabulary;
        Dictionary<long, int> ids = [];
        FindOrAdd(ids, history: EmptyNgram, BoundaryToken, shorter: EmptyNgram);
        foreach (int[] sequence in sequences)
        {
            CountOccurrences(sequence, order, ids);
        }

        Estimate();
    }

    /// <summary>The empty n-gram is first and the boundary second.</summary>
    public Span<Ngram> Ngrams => CollectionsMarshal.AsSpan(_ngrams);

    /// <summary>
    /// Drops the n-grams that the training data misses least until the rest fit. Every unigram stays.
    /// </summary>
    public void Prune(long budget, int bytesPerNgram, int bytesPerHistory)
    {
        while (true)
        {
            long excess = Size(bytesPerNgram, bytesPerHistory) - budget;
            List<(float Loss, int Id)> leaves = excess > 0 ? LeavesByLoss() : [];
            if (leaves.Count == 0)
            {
                return;
            }

            // Each removal changes the losses of the others, so they go a few at a time.
            long surelyNeeded = excess / (bytesPerNgram + bytesPerHistory);
            int count = 1 + (int)Math.Min(leaves.Count * PrunedPerRound, surelyNeeded);
            Remove(leaves.Take(count).Select(leaf => leaf.Id));
            Estimate();
        }
    }

    /// <summary>What modified Kneser-Ney smoothing takes off a count.</summary>
    private static float Discount(int count) =>
        count switch
        {
            1 => 0.85f,
            2 => 1.3f,
            _ => 1.6f,
        };

    private void CountOccurrences(int[] sequence, int order, Dictionary<long, int> ids)
    {
        // The n-grams that end at the previous token and at the current one, by order.
        int[] previous = new int[order + 1];
        int[] current = new int[order + 1];
        previous[1] = BoundaryNgram;
        for (int at = 0; at <= sequence.Length; at++)
        {
            int token = at < sequence.Length ? sequence[at] : BoundaryToken;

            // The opening boundary counts as a token too.
            int tokensSoFar = at + 2;
            for (int n = 1; n <= Math.Min(order, tokensSoFar); n++)
            {
                current[n] = FindOrAdd(ids, history: previous[n - 1], token, shorter: current[n - 1]);
                Ngrams[current[n]].Occurrences++;
            }

            (previous, current) = (current, previous);
        }
    }

    private int FindOrAdd(Dictionary<long, int> ids, int history, int token, int shorter)
    {
        long key = ((long)history * _vocabulary) + token;
        ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, key, out bool exists);
        if (!exists)
        {
            id = _ngrams.Count;
            _ngrams.Add(
                new Ngram
                {
                    History = history,
                    Shorter = shorter,
                    Token = token,
                    Order = _ngrams[history].Order + 1,
                }
            );
        }

        return id;
    }

    private long Size(int bytesPerNgram, int bytesPerHistory)
    {
        long histories = _ngrams.Count(ngram => ngram.Continuations > 0);
        return ((long)_ngrams.Count * bytesPerNgram) + (histories * bytesPerHistory);
    }

    /// <summary>The n-grams that no other refers to, except unigrams, with the least loss first.</summary>
    private List<(float Loss, int Id)> LeavesByLoss()
    {
        List<(float Loss, int Id)> leaves = [];
        Span<Ngram> all = Ngrams;
        for (int id = 0; id < all.Length; id++)
        {
            if (all[id] is { Order: > 1, Continuations: 0, Extensions: 0 })
            {
                leaves.Add((Loss(all[id]), id));
            }
        }

        leaves.Sort();
        return leaves;
    }

    /// <summary>
    /// The fall in log probability if the n-gram is dropped. It is weighted by less than the count, because unlisted
    /// words are not like the commonest listed ones.
    /// </summary>
    private float Loss(in Ngram ngram)
    {
        ref Ngram history = ref Ngrams[ngram.History];
        float kept = ngram.Count - Discount(ngram.Count);
        float without = (history.Backoff + (kept / history.Total)) * Ngrams[ngram.Shorter].Probability;
        return MathF.Sqrt(ngram.Count) * MathF.Log(ngram.Probability / without);
    }

    private void Remove(IEnumerable<int> removed)
    {
        const int Gone = -1;
        int[] newIds = new int[_ngrams.Count];
        foreach (int id in removed)
        {
            newIds[id] = Gone;
        }

        int kept = 0;
        for (int id = 0; id < newIds.Length; id++)
        {
            if (newIds[id] != Gone)
            {
                Ngram ngram = _ngrams[id];
                newIds[id] = kept;
                _ngrams[kept] = ngram with { History = newIds[ngram.History], Shorter = newIds[ngram.Shorter] };
                kept++;
            }
        }

        _ngrams.RemoveRange(kept, _ngrams.Count - kept);
    }

    private void Estimate()
    {
        ResetCounts();
        CountContinuations();
        Interpolate();
    }

    private void ResetCounts()
    {
        foreach (ref Ngram ngram in Ngrams)
        {
            ngram.Count = ngram.Occurrences;
            ngram.Total = ngram.Occurrences;
            ngram.Continuations = 0;
            ngram.Extensions = 0;
            ngram.Backoff = 0;
        }
    }

    /// <summary>All the occurrences of an n-gram count as only one for the shorter n-gram.</summary>
    private void CountContinuations()
    {
        Span<Ngram> all = Ngrams;
        foreach (ref Ngram ngram in all[1..])
        {
            all[ngram.History].Continuations++;
            if (ngram.Order > 1)
            {
                ref Ngram shorter = ref all[ngram.Shorter];
                shorter.Extensions++;
                shorter.Count -= ngram.Occurrences - 1;
                all[shorter.History].Total -= ngram.Occurrences - 1;
            }
            else
            {
                all[EmptyNgram].Total += ngram.Occurrences;
            }
        }
    }

    /// <summary>P(token | history) = discounted count / total + backoff × P(token | shorter history).</summary>
    private void Interpolate()
    {
        Span<Ngram> all = Ngrams;

        // For now, a history's backoff holds the share that its continuations take.
        foreach (ref Ngram ngram in all[1..])
        {
            ngram.Probability = (ngram.Count - Discount(ngram.Count)) / all[ngram.History].Total;
            all[ngram.History].Backoff += ngram.Probability;
        }

        foreach (ref Ngram ngram in all)
        {
            ngram.Backoff = Math.Max(1 - ngram.Backoff, LeastBackoff);
        }

        all[EmptyNgram].Probability = 1f / _vocabulary;
        foreach (ref Ngram ngram in all[1..])
        {
            ngram.Probability += all[ngram.History].Backoff * all[ngram.Shorter].Probability;
        }
    }
}
