using UnitSelect.Text.Lexicons;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Gives each letter of each word a chunk of its phones: none, one, two, or more if the word has too few letters.
/// The probabilities of (letter, chunk) are learned by expectation maximisation over all such alignments.
/// Marks of stress and tone take no part: they go wherever their phone goes.
/// </summary>
internal sealed class LetterAligner
{
    private const int Iterations = 6;
    private const double UnevenStart = 0.1;

    private readonly Dictionary<string, int> _chunkIds = new(StringComparer.Ordinal) { [""] = 0 };
    private readonly Dictionary<char, int> _letterIds = [];
    private readonly Sample[] _samples;
    private double[][] _probabilities;

    private LetterAligner(IReadOnlyList<WordEntry> entries)
    {
        _samples = [.. entries.Select(Prepare)];
        double[] start =
        [
            .. _chunkIds
                .OrderBy(pair => pair.Value)
                .Select(pair => pair.Key.Length == 0 || pair.Key.Contains(' ') ? UnevenStart : 1),
        ];
        _probabilities = [.. _letterIds.Select(_ => start)];
    }

    /// <summary>For each entry, the chunk of each letter, its phones joined by spaces.</summary>
    public static string[][] Align(IReadOnlyList<WordEntry> entries)
    {
        var aligner = new LetterAligner(entries);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            double[][] counts = Array.ConvertAll(aligner._probabilities, row => new double[row.Length]);
            Array.ForEach(aligner._samples, sample => aligner.Count(sample, counts));
            aligner._probabilities = Array.ConvertAll(counts, Normalize);
        }

        return [.. entries.Select((entry, index) => Cut(entry.Phones, aligner.BestPath(aligner._samples[index])))];
    }

    /// <summary>
    /// Gives each letter its number of sounds, with the marks before them and the tones after them. The last sound
    /// takes all that follows.
    /// </summary>
    private static string[] Cut(string[] phones, int[] lengths)
    {
        int next = 0,
            last = Array.FindLastIndex(phones, phone => !ProsodyMarks.IsMark(phone));
        return Array.ConvertAll(lengths, length =>
        {
            int start = next;
            for (
                ;
                length > 0 || (next > start && next < phones.Length && ProsodyMarks.IsTone(phones[next]));
                next = next == last ? phones.Length : next + 1
            )
            {
                length -= ProsodyMarks.IsMark(phones[next]) ? 0 : 1;
            }

            return string.Join(' ', phones, start, next - start);
        });
    }

    /// <summary>The floor keeps every word alignable.</summary>
    private static double[] Normalize(double[] counts)
    {
        double total = counts.Sum() + 1e-9;
        return Array.ConvertAll(counts, count => Math.Max(count / total, 1e-12));
    }

    private static int IdOf<T>(Dictionary<T, int> ids, T key)
        where T : notnull => ids.TryAdd(key, ids.Count) ? ids.Count - 1 : ids[key];

    private Sample Prepare(WordEntry entry)
    {
        string[] sounds = [.. entry.Phones.Where(phone => !ProsodyMarks.IsMark(phone))];
        int phones = sounds.Length,
            longest = Math.Max(2, (phones + entry.Word.Length - 1) / entry.Word.Length);
        int[,] chunks = new int[phones + 1, longest + 1];
        for (int end = 1; end <= phones; end++)
        {
            for (int length = 1; length <= Math.Min(end, longest); length++)
            {
                chunks[end, length] = IdOf(_chunkIds, string.Join(' ', sounds, end - length, length));
            }
        }

        return new Sample([.. entry.Word.Select(letter => IdOf(_letterIds, letter))], chunks, phones, longest);
    }

    /// <summary>Adds each pair's posterior probability, by the forward-backward algorithm.</summary>
    private void Count(Sample sample, double[][] counts)
    {
        (int[] letters, int[,] chunks, int phones, int longest) = sample;
        double[,] forward = new double[letters.Length + 1, phones + 1],
            backward = new double[letters.Length + 1, phones + 1];
        forward[0, 0] = 1;
        for (int at = 0; at < letters.Length; at++)
        {
            for (int end = 0; end <= phones; end++)
            {
                for (int length = Math.Min(end, longest); length >= 0; length--)
                {
                    forward[at + 1, end] +=
                        forward[at, end - length] * _probabilities[letters[at]][chunks[end, length]];
                }
            }
        }

        backward[letters.Length, phones] =
            forward[letters.Length, phones] > 1e-250 ? 1 / forward[letters.Length, phones] : 0;
        for (int at = letters.Length - 1; at >= 0; at--)
        {
            for (int end = 0; end <= phones; end++)
            {
                for (int length = Math.Min(end, longest); length >= 0 && backward[at + 1, end] > 0; length--)
                {
                    double onward = backward[at + 1, end] * _probabilities[letters[at]][chunks[end, length]];
                    backward[at, end - length] += onward;
                    counts[letters[at]][chunks[end, length]] += forward[at, end - length] * onward;
                }
            }
        }
    }

    /// <summary>
    /// The length of each chunk. Costs are whole numbers so that the two ways to align "ll" tie exactly, and every word
    /// breaks the tie alike.
    /// </summary>
    private int[] BestPath(Sample sample)
    {
        (int[] letters, int[,] chunks, int phones, int longest) = sample;
        var best = new (long Cost, int Length)[letters.Length + 1, phones + 1];
        for (int at = 0; at <= letters.Length; at++)
        {
            for (int end = at == 0 ? 1 : 0; end <= phones; end++)
            {
                best[at, end].Cost = int.MaxValue;
                for (int length = Math.Min(end, longest); length >= 0 && at > 0; length--)
                {
                    long cost =
                        best[at - 1, end - length].Cost
                        + (long)(-1000 * Math.Log(_probabilities[letters[at - 1]][chunks[end, length]]));
                    best[at, end] = cost < best[at, end].Cost ? (cost, length) : best[at, end];
                }
            }
        }

        int[] path = new int[letters.Length];
        for (int at = letters.Length, end = phones; at > 0; end -= best[at, end].Length, at--)
        {
            path[at - 1] = best[at, end].Length;
        }

        return path;
    }

    /// <summary>
    /// <paramref name="Chunks"/> holds, at [end, length], the chunk of that many phones that ends there.
    /// </summary>
    private sealed record Sample(int[] Letters, int[,] Chunks, int Phones, int Longest);
}
