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
    private const int UsualLongestChunk = 2;

    // A chunk of one phone starts with a weight of 1, and any other with this.
    private const double UnevenStart = 0.1;

    // No pair becomes impossible, so every word can still be aligned.
    private const double LeastProbability = 1e-12;
    private const double LeastTotal = 1e-9;

    // A word that is less likely than this is not counted, because dividing by its probability could overflow.
    private const double LeastWordProbability = 1e-250;

    // Costs are whole numbers, so that the two ways to align "ll" tie exactly and every word breaks the tie alike.
    private const int CostsPerNat = 1000;
    private const long Unreachable = int.MaxValue;

    private readonly Dictionary<string, int> _chunkIds = new(StringComparer.Ordinal) { [""] = 0 };
    private readonly Dictionary<char, int> _letterIds = [];
    private readonly NumberedWord[] _words;

    // Indexed by letter, then by chunk.
    private double[][] _probabilities;

    private LetterAligner(IReadOnlyList<WordEntry> entries)
    {
        _words = [.. entries.Select(Number)];
        double[] start = new double[_chunkIds.Count];
        foreach ((string chunk, int id) in _chunkIds)
        {
            bool isOnePhone = chunk.Length > 0 && !chunk.Contains(' ');
            start[id] = isOnePhone ? 1 : UnevenStart;
        }

        _probabilities = [.. Enumerable.Repeat(start, _letterIds.Count)];
    }

    /// <summary>For each entry, the chunk of each letter, its phones joined by spaces.</summary>
    public static string[][] Align(IReadOnlyList<WordEntry> entries)
    {
        var aligner = new LetterAligner(entries);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            aligner.Reestimate();
        }

        return [.. entries.Zip(aligner._words, (entry, word) => Cut(entry.Phones, aligner.BestLengths(word)))];
    }

    /// <summary>
    /// Gives each letter its number of sounds, with the marks before them and the tones after them. The last sound
    /// takes all that follows.
    /// </summary>
    private static string[] Cut(string[] phones, int[] lengths)
    {
        int lastSound = Array.FindLastIndex(phones, phone => !ProsodyMarks.IsMark(phone));
        string[] chunks = new string[lengths.Length];
        int start = 0;
        for (int letter = 0; letter < lengths.Length; letter++)
        {
            int end = EndOfChunk(phones, start, lengths[letter], lastSound);
            chunks[letter] = string.Join(' ', phones, start, end - start);
            start = end;
        }

        return chunks;
    }

    private static int EndOfChunk(string[] phones, int start, int sounds, int lastSound)
    {
        if (sounds == 0)
        {
            return start;
        }

        int end = start;
        for (int taken = 0; taken < sounds; end++)
        {
            taken += ProsodyMarks.IsMark(phones[end]) ? 0 : 1;
        }

        if (end > lastSound)
        {
            return phones.Length;
        }

        while (ProsodyMarks.IsTone(phones[end]))
        {
            end++;
        }

        return end;
    }

    private static double[] Normalize(double[] counts)
    {
        double total = counts.Sum() + LeastTotal;
        return Array.ConvertAll(counts, count => Math.Max(count / total, LeastProbability));
    }

    /// <summary>A key that is new gets the next number.</summary>
    private static int IdOf<T>(Dictionary<T, int> ids, T key)
        where T : notnull => ids.TryAdd(key, ids.Count) ? ids.Count - 1 : ids[key];

    private NumberedWord Number(WordEntry entry)
    {
        string[] sounds = [.. entry.Phones.Where(phone => !ProsodyMarks.IsMark(phone))];
        int soundsPerLetter = (sounds.Length + entry.Word.Length - 1) / entry.Word.Length;
        int longest = Math.Max(UsualLongestChunk, soundsPerLetter);
        int[,] chunks = new int[sounds.Length + 1, longest + 1];
        for (int end = 1; end <= sounds.Length; end++)
        {
            for (int length = 1; length <= Math.Min(end, longest); length++)
            {
                chunks[end, length] = IdOf(_chunkIds, string.Join(' ', sounds, end - length, length));
            }
        }

        int[] letters = [.. entry.Word.Select(letter => IdOf(_letterIds, letter))];
        return new NumberedWord(letters, chunks, sounds.Length, longest);
    }

    private void Reestimate()
    {
        double[][] counts = Array.ConvertAll(_probabilities, row => new double[row.Length]);
        foreach (NumberedWord word in _words)
        {
            AddExpectedCounts(word, counts);
        }

        _probabilities = Array.ConvertAll(counts, Normalize);
    }

    /// <summary>At [letters, phones], the probability that so many first letters give so many first phones.</summary>
    private double[,] ForwardProbabilities(NumberedWord word)
    {
        (int[] letters, int[,] chunks, int phones, int longest) = word;
        double[,] forward = new double[letters.Length + 1, phones + 1];
        forward[0, 0] = 1;
        for (int at = 0; at < letters.Length; at++)
        {
            double[] ofChunk = _probabilities[letters[at]];
            for (int end = 0; end <= phones; end++)
            {
                for (int length = Math.Min(end, longest); length >= 0; length--)
                {
                    forward[at + 1, end] += forward[at, end - length] * ofChunk[chunks[end, length]];
                }
            }
        }

        return forward;
    }

    /// <summary>Adds each pair's posterior probability, by the forward-backward algorithm.</summary>
    private void AddExpectedCounts(NumberedWord word, double[][] counts)
    {
        (int[] letters, int[,] chunks, int phones, int longest) = word;
        double[,] forward = ForwardProbabilities(word);
        double wordProbability = forward[letters.Length, phones];
        double[,] backward = new double[letters.Length + 1, phones + 1];
        backward[letters.Length, phones] = wordProbability > LeastWordProbability ? 1 / wordProbability : 0;
        for (int at = letters.Length - 1; at >= 0; at--)
        {
            double[] ofChunk = _probabilities[letters[at]];
            for (int end = 0; end <= phones; end++)
            {
                double rest = backward[at + 1, end];
                for (int length = Math.Min(end, longest); length >= 0 && rest > 0; length--)
                {
                    int chunk = chunks[end, length];
                    double onward = rest * ofChunk[chunk];
                    backward[at, end - length] += onward;
                    counts[letters[at]][chunk] += forward[at, end - length] * onward;
                }
            }
        }
    }

    /// <summary>The length of each letter's chunk in the likeliest alignment, by the Viterbi algorithm.</summary>
    private int[] BestLengths(NumberedWord word)
    {
        var best = new Choice[word.Letters.Length + 1, word.Phones + 1];
        for (int end = 1; end <= word.Phones; end++)
        {
            best[0, end] = new Choice(Unreachable, 0);
        }

        for (int at = 0; at < word.Letters.Length; at++)
        {
            for (int end = 0; end <= word.Phones; end++)
            {
                best[at + 1, end] = BestChunk(word, at, end, best);
            }
        }

        int[] lengths = new int[word.Letters.Length];
        int phonesLeft = word.Phones;
        for (int at = lengths.Length - 1; at >= 0; at--)
        {
            lengths[at] = best[at + 1, phonesLeft].Length;
            phonesLeft -= lengths[at];
        }

        return lengths;
    }

    /// <summary>The cheapest way for a letter's chunk to end at a phone. A tie goes to the longer chunk.</summary>
    private Choice BestChunk(NumberedWord word, int at, int end, Choice[,] best)
    {
        var cheapest = new Choice(Unreachable, 0);
        for (int length = Math.Min(end, word.LongestChunk); length >= 0; length--)
        {
            double probability = _probabilities[word.Letters[at]][word.Chunks[end, length]];
            long cost = best[at, end - length].Cost + (long)(-CostsPerNat * Math.Log(probability));
            if (cost < cheapest.Cost)
            {
                cheapest = new Choice(cost, length);
            }
        }

        return cheapest;
    }

    /// <summary>A word with numbers for its letters and for every chunk that its phones allow.</summary>
    /// <param name="Chunks">At [end, length], the chunk of that many phones that ends there.</param>
    private sealed record NumberedWord(int[] Letters, int[,] Chunks, int Phones, int LongestChunk);

    /// <summary>The cost of an alignment so far, and the length of its last chunk.</summary>
    private readonly record struct Choice(long Cost, int Length);
}
