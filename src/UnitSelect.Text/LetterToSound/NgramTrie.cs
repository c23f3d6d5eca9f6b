using System.Runtime.InteropServices;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// One n-gram. <see cref="History"/> drops its last token and <see cref="Shorter"/> its first; both come earlier in the
/// trie.
/// </summary>
internal struct Ngram
{
    public int History;
    public int Shorter;
    public int Token;
    public int Order;
    public int Occurrences;

    /// <summary>Occurrences that no longer n-gram explains, plus one for each that explains some.</summary>
    public int Count;

    /// <summary>N-grams that continue this one, and that extend it backwards.</summary>
    public int Continuations;
    public int Extensions;

    /// <summary>
    /// As a history: the counts that follow it, with those of pruned n-grams, and the share left for backing off.
    /// </summary>
    public int Total;
    public float Backoff;
    public float Probability;
}

/// <summary>
/// An interpolated Kneser-Ney n-gram that can be pruned to a size. A pruned n-gram hands its occurrences to the
/// shorter one, so that low orders turn from continuation counts into true counts as they take over.
/// </summary>
internal sealed class NgramTrie
{
    private const double PrunedPerRound = 0.25;

    private readonly int _vocabulary;
    private readonly List<Ngram> _ngrams = [default];

    /// <summary>
    /// Counts sequences of tokens from 1 up to <paramref name="vocabulary"/>, each between two boundary tokens, 0.
    /// </summary>
    public NgramTrie(IEnumerable<int[]> sequences, int vocabulary, int order)
    {
        _vocabulary = vocabulary;
        Dictionary<long, int> ids = [];
        int Find(int history, int token, int shorter)
        {
            ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(
                ids,
                ((long)history * vocabulary) + token,
                out bool exists
            );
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

        int start = Find(0, 0, 0);
        foreach (int[] sequence in sequences)
        {
            // The n-grams that end at the previous token, by order.
            int[] previous = new int[order + 1],
                current = new int[order + 1];
            previous[1] = start;
            for (int at = 0; at <= sequence.Length; at++, (previous, current) = (current, previous))
            {
                for (int n = 1; n <= Math.Min(order, at + 2); n++)
                {
                    current[n] = Find(previous[n - 1], at < sequence.Length ? sequence[at] : 0, current[n - 1]);
                    Ngrams[current[n]].Occurrences++;
                }
            }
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
            long excess = -budget;
            List<(float Loss, int Id)> leaves = [];
            for (int id = 0; id < _ngrams.Count; id++)
            {
                ref Ngram ngram = ref Ngrams[id];
                excess += bytesPerNgram + (ngram.Continuations > 0 ? bytesPerHistory : 0);
                if (ngram is { Order: > 1, Continuations: 0, Extensions: 0 })
                {
                    leaves.Add((Loss(ngram), id));
                }
            }

            if (excess <= 0 || leaves.Count == 0)
            {
                return;
            }

            leaves.Sort();
            int count = 1 + (int)Math.Min(leaves.Count * PrunedPerRound, excess / (bytesPerNgram + bytesPerHistory));
            Remove(leaves.Take(count).Select(leaf => leaf.Id));
            Estimate();
        }
    }

    private static float Discount(int count) =>
        count switch
        {
            1 => 0.85f,
            2 => 1.3f,
            _ => 1.6f,
        };

    /// <summary>
    /// The fall in log probability, weighted by less than the count: unlisted words are not like the commonest listed
    /// ones.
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
        int[] places = new int[_ngrams.Count];
        foreach (int id in removed)
        {
            places[id] = -1;
        }

        int kept = 0;
        for (int id = 0; id < places.Length; id++)
        {
            if (places[id] == 0)
            {
                places[id] = kept;
                _ngrams[kept++] = _ngrams[id] with
                {
                    History = places[_ngrams[id].History],
                    Shorter = places[_ngrams[id].Shorter],
                };
            }
        }

        _ngrams.RemoveRange(kept, _ngrams.Count - kept);
    }

    private void Estimate()
    {
        Span<Ngram> all = Ngrams;
        foreach (ref Ngram ngram in all)
        {
            (ngram.Count, ngram.Total, ngram.Continuations, ngram.Extensions, ngram.Backoff) = (
                ngram.Occurrences,
                ngram.Occurrences,
                0,
                0,
                0
            );
        }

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
                all[0].Total += ngram.Occurrences;
            }
        }

        foreach (ref Ngram ngram in all[1..])
        {
            ngram.Probability = (ngram.Count - Discount(ngram.Count)) / all[ngram.History].Total;
            all[ngram.History].Backoff += ngram.Probability;
        }

        all[0].Probability = 1f / _vocabulary;
        foreach (ref Ngram ngram in all)
        {
            ngram.Backoff = Math.Max(1 - ngram.Backoff, 1e-6f);
            ngram.Probability += ngram.Order == 0 ? 0 : all[ngram.History].Backoff * all[ngram.Shorter].Probability;
        }
    }
}
