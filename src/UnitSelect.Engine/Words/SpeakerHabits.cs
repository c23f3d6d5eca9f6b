using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Words;

/// <summary>
/// How the speaker says a word in a given place. The recorded instances of the word vote, each with its
/// <see cref="WordQuery.Likeness"/>, and so does the front end.
/// </summary>
internal sealed class SpeakerHabits(WordTable table)
{
    public const int MostPronunciations = 3;

    /// <summary>A choice with lower odds than these is not offered to the search.</summary>
    public const float LeastOdds = 0.2f;

    // A common word is judged by a sample, so that a large voice is no slower.
    private const int MostVoters = 128;
    private const int MostVariants = 16;
    private const float FrontEndPronunciationVote = 1;
    private const float FrontEndPauseVote = 4;
    private const float SamePairVote = 4;

    // Factors on how well an instance fits a place.
    private const float SameStart = 4;
    private const float SameMark = 2;

    /// <summary>Phones of the inventory whose words are as if they had not been recorded.</summary>
    public Range LeftOut { get; set; }

    /// <summary>Lists the likely pronunciations, likeliest first, and returns how many: at least one.</summary>
    public int Pronunciations(in WordQuery word, Span<Pronunciation> likely)
    {
        Span<float> votes = stackalloc float[MostVariants];
        Span<int> examples = stackalloc int[MostVariants];
        votes[RecordedWord.AsAsked] = FrontEndPronunciationVote;
        ReadOnlySpan<int> instances = table.Instances(word.Key);
        for (int i = 0; i < instances.Length; i += Stride(instances))
        {
            // A word is not weakened before a mark, so the two places say nothing about each other.
            RecordedWord said = table.Words[instances[i]];
            bool isLikePlace = HasMark(said.Punctuation) == HasMark(word.Punctuation);
            if (isLikePlace && said.Variant < MostVariants && !said.LiesIn(LeftOut))
            {
                votes[said.Variant] += word.Likeness(table, instances[i]);
                examples[said.Variant] = instances[i];
            }
        }

        return ListWinners(votes, examples, likely);
    }

    /// <summary>The odds that the speaker departs from the text after a word.</summary>
    /// <remarks>
    /// A pause without a mark is a habit of the word after it, such as "and". Running on past a comma is taken
    /// only from the same two words, as a list of digits would be hard to follow without its pauses.
    /// </remarks>
    public float OddsOfOtherPausing(in WordQuery word)
    {
        bool isPauseWritten = HasMark(word.Punctuation);
        float asWritten = FrontEndPauseVote;
        float otherwise = 0;
        ReadOnlySpan<int> instances = table.Instances(word.NextKey);
        for (int i = 0; i < instances.Length; i += Stride(instances))
        {
            RecordedWord before = table.Before(instances[i]);
            bool isSamePair = before.Key == word.Key;
            if (before.Key == RecordedWord.NoKey || before.Punctuation != word.Punctuation || before.LiesIn(LeftOut))
            {
                continue;
            }

            float vote = isSamePair ? SamePairVote : 1;
            if (before.Is(WordPlace.BeforePause) == isPauseWritten)
            {
                asWritten += vote;
            }
            else if (isSamePair || !isPauseWritten)
            {
                otherwise += vote;
            }
        }

        return otherwise / asWritten;
    }

    /// <summary>
    /// Lists the first phones of the recorded instances that fit a place best, and returns how many. They have the
    /// variant, and end a phrase only if <paramref name="pauses"/> asks for that.
    /// </summary>
    public int BestInstances(in WordQuery word, byte variant, WordPlace pauses, Span<int> firstPhones)
    {
        Span<float> fits = stackalloc float[firstPhones.Length];
        ReadOnlySpan<int> instances = table.Instances(word.Key);
        int count = 0;
        for (int i = 0; i < instances.Length; i += Stride(instances))
        {
            RecordedWord said = table.Words[instances[i]];
            WordPlace differences = said.Place ^ pauses;
            if (said.Variant != variant || (differences & WordPlace.BeforePause) != 0 || said.LiesIn(LeftOut))
            {
                continue;
            }

            float fit = word.Likeness(table, instances[i]);
            fit *= (differences & WordPlace.AfterPause) == 0 ? SameStart : 1;
            fit *= said.Punctuation == word.Punctuation ? SameMark : 1;

            // Once the list is full, an instance can only take the place of the worst.
            int place = count < fits.Length ? count : Loser(fits);
            count = Math.Min(count + 1, fits.Length);
            if (fit > fits[place])
            {
                fits[place] = fit;
                firstPhones[place] = said.FirstPhone;
            }
        }

        return count;
    }

    private static int ListWinners(Span<float> votes, ReadOnlySpan<int> examples, Span<Pronunciation> likely)
    {
        float most = votes[Winner(votes)];
        int count = 0;
        while (count < MostPronunciations)
        {
            int variant = Winner(votes);
            if (votes[variant] < LeastOdds * most)
            {
                break;
            }

            likely[count] = new Pronunciation((byte)variant, examples[variant], MathF.Log(most / votes[variant]));
            count++;
            votes[variant] = 0;
        }

        return count;
    }

    private static bool HasMark(Punctuation punctuation) => punctuation != Punctuation.None;

    private static int Stride(ReadOnlySpan<int> instances) => 1 + ((instances.Length - 1) / MostVoters);

    private static int Winner(ReadOnlySpan<float> votes)
    {
        int winner = 0;
        for (int i = 1; i < votes.Length; i++)
        {
            winner = votes[i] > votes[winner] ? i : winner;
        }

        return winner;
    }

    private static int Loser(ReadOnlySpan<float> votes)
    {
        int loser = 0;
        for (int i = 1; i < votes.Length; i++)
        {
            loser = votes[i] < votes[loser] ? i : loser;
        }

        return loser;
    }
}
