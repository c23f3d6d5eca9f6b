using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Words;

/// <summary>What may follow a word: a pause, the next word at once, or either.</summary>
/// <param name="IsPauseLikelier">Whether the likelier of the two is the pause.</param>
/// <param name="Surprise">The logarithm of how much less likely the other is; infinite if it is not allowed.</param>
internal readonly record struct Pausing(bool IsPauseLikelier, float Surprise = float.PositiveInfinity)
{
    public bool IsOpen => float.IsFinite(Surprise);

    public bool Allows(bool pause) => IsOpen || pause == IsPauseLikelier;
}

/// <summary>How far the speaker's recordings may overrule the front end.</summary>
/// <param name="ReplaysSentences">Whether a sentence that was recorded is played from its take.</param>
/// <param name="VariesPronunciations">Whether a word may be said as the speaker said it.</param>
/// <param name="VariesPauses">Whether pauses may fall where the speaker put them.</param>
internal readonly record struct WordFreedom(bool ReplaysSentences, bool VariesPronunciations, bool VariesPauses);

/// <summary>
/// The ways in which the speaker might say an utterance: some pronunciations for each word, and a pause or none after
/// it. A sentence that was recorded has only the way of its take. Not thread-safe.
/// </summary>
internal sealed class WordLattice(Inventory inventory, WordFreedom freedom, Utterance utterance)
{
    private const int SlotsPerWord = SpeakerHabits.MostPronunciations;

    private readonly SpeakerHabits _habits = new(inventory.Words);
    private readonly TakeFinder _takes = new(inventory.Words);
    private readonly List<WordQuery> _queries = [];
    private readonly List<Pronunciation> _pronunciations = [];
    private readonly List<int> _counts = [];
    private readonly List<Pausing> _pausings = [];
    private int _take = TakeFinder.NotRecorded;

    /// <summary>Whether the utterance is played from one take.</summary>
    public bool IsRecorded => _take != TakeFinder.NotRecorded;

    /// <summary>From now on, takes nothing from the words among these phones of the inventory.</summary>
    public void LeaveOut(Range phones)
    {
        _habits.LeftOut = phones;
        _takes.LeftOut = phones;
    }

    /// <summary>Forgets which take was played last.</summary>
    public void Reset() => _takes.Reset();

    /// <summary>Starts on what the utterance holds now.</summary>
    /// <param name="isPlanned">
    /// Whether lengths or pitch have been laid down for its phones, which must then stay.
    /// </param>
    public void Begin(bool isPlanned)
    {
        int count = utterance.Words.Length;
        CollectionsMarshal.SetCount(_pronunciations, SlotsPerWord * count);
        CollectionsMarshal.SetCount(_counts, count);
        CollectionsMarshal.SetCount(_pausings, count);
        MakeQueries(isPlanned);
        _take = freedom.ReplaysSentences
            ? _takes.Find(CollectionsMarshal.AsSpan(_queries), utterance.Words)
            : TakeFinder.NotRecorded;
        for (int word = 0; word < count; word++)
        {
            FindPronunciations(word);
            _pausings[word] = FindPausing(word);
        }
    }

    /// <summary>At least one, likeliest first.</summary>
    public ReadOnlySpan<Pronunciation> PronunciationsOf(int word) => Slots(word)[.._counts[word]];

    /// <summary>Before the first word, there is a pause.</summary>
    public Pausing PausingAfter(int word) => word < 0 ? new Pausing(IsPauseLikelier: true) : _pausings[word];

    /// <summary>The likely pronunciations, then the front end's, then any other that the speaker used.</summary>
    public Pronunciation[] AllPronunciationsOf(int word)
    {
        int[] instances = utterance.Words[word].Binding == Binding.Given ? [] : [.. Instances(word)];
        Pronunciation[] all = [.. PronunciationsOf(word), default, .. instances.Select(AsRecorded)];
        return [.. all.DistinctBy(way => way.Variant)];
    }

    /// <summary>Leaves a word this one pronunciation.</summary>
    public void Fix(int word, Pronunciation pronunciation)
    {
        Slots(word)[0] = pronunciation;
        _counts[word] = 1;
    }

    /// <summary>The word in the sentence's take; null if there is no take, or it has another pronunciation.</summary>
    public RecordedWord? TakeOf(int word, Pronunciation pronunciation) =>
        IsRecorded && AsRecorded(_take + word).Variant == pronunciation.Variant
            ? inventory.Words.Words[_take + word]
            : null;

    /// <inheritdoc cref="SpeakerHabits.BestInstances"/>
    public int BestInstances(int word, Pronunciation pronunciation, WordPlace pauses, Span<int> firstPhones) =>
        _habits.BestInstances(_queries[word], pronunciation.Variant, pauses, firstPhones);

    public int PhoneCount(int word, Pronunciation pronunciation) =>
        pronunciation.IsAsAsked
            ? utterance.WordPhones(word).Length
            : inventory.Words.Words[pronunciation.Instance].PhoneCount;

    public byte PhoneAt(int word, Pronunciation pronunciation, Index index) =>
        pronunciation.IsAsAsked
            ? utterance.WordPhones(word)[index]
            : ContextsOf(pronunciation)[index][ContextField.Phone];

    /// <summary>Adds a word of the utterance, said in one of its ways, to <paramref name="other"/>.</summary>
    public void Write(int word, Pronunciation pronunciation, Utterance other)
    {
        if (pronunciation.IsAsAsked)
        {
            other.AddSyllablesOf(utterance, word);
        }
        else
        {
            AddSyllables(ContextsOf(pronunciation), other);
        }

        Word written = utterance.Words[word];
        other.EndWord(utterance.Spelling(word), written.Class, written.Punctuation, written.Source);
    }

    private static void AddSyllables(ReadOnlySpan<PhoneContext> word, Utterance other)
    {
        Span<Segment> segments = stackalloc Segment[word.Length];
        int count = 0;
        int nucleus = 0;
        foreach (ref readonly PhoneContext context in word)
        {
            if (context.IsNucleus)
            {
                nucleus = count;
            }

            segments[count] = new Segment(context[ContextField.Phone], (Stress)context[ContextField.Stress]);
            count++;
            if (context.EndsSyllable)
            {
                other.AddSyllable(segments[..count], nucleus);
                count = 0;
                nucleus = 0;
            }
        }
    }

    // A word without a key matches nothing in the recordings, and so stays as the front end has it.
    private void MakeQueries(bool isPlanned)
    {
        _queries.Clear();
        ulong previous = RecordedWord.NoKey;
        ulong key = isPlanned ? RecordedWord.NoKey : KeyOf(0);
        for (int word = 0; word < utterance.Words.Length; word++)
        {
            bool isLast = word == utterance.Words.Length - 1;
            ulong next = isPlanned || isLast ? RecordedWord.NoKey : KeyOf(word + 1);
            bool isBeforeVowel = !isLast && inventory.Phones[utterance.WordPhones(word + 1)[0]].Is(PhoneFeatures.Vowel);
            _queries.Add(new WordQuery(key, previous, next, utterance.Words[word].Punctuation, isBeforeVowel));
            previous = key;
            key = next;
        }
    }

    private ulong KeyOf(int word)
    {
        bool isTimed = utterance.Delivery?.Phones[utterance.PhonesOf(word).Start].Milliseconds > 0;
        return isTimed ? RecordedWord.NoKey : RecordedWord.KeyOf(utterance.Spelling(word), utterance.WordPhones(word));
    }

    private void FindPronunciations(int word)
    {
        Fix(word, IsRecorded ? AsRecorded(_take + word) : default);
        bool isFree = !IsRecorded && utterance.Words[word].Binding == Binding.Free;
        if (isFree && freedom.VariesPronunciations)
        {
            _counts[word] = _habits.Pronunciations(_queries[word], Slots(word));
        }
    }

    private Pausing FindPausing(int word)
    {
        bool isPause = utterance.EndsPhrase(word);
        if (word == utterance.Words.Length - 1 || utterance.Delivery?.Words[word].Break is not null)
        {
            return new Pausing(isPause);
        }

        if (IsRecorded)
        {
            return new Pausing(inventory.Words.Words[_take + word].Is(WordPlace.BeforePause));
        }

        if (!freedom.VariesPauses || HasFixedPausing(word, isPause))
        {
            return new Pausing(isPause);
        }

        float odds = _habits.OddsOfOtherPausing(_queries[word]);
        if (odds < SpeakerHabits.LeastOdds)
        {
            return new Pausing(isPause);
        }

        bool isTextLikelier = odds <= 1;
        return new Pausing(IsPauseLikelier: isPause == isTextLikelier, Surprise: Math.Abs(MathF.Log(odds)));
    }

    // The words of one written token, such as a number, keep its grouping. A long phrase keeps its break.
    private bool HasFixedPausing(int word, bool isPause)
    {
        Word written = utterance.Words[word];
        bool isInsideToken = written.Source == utterance.Words[word + 1].Source;
        bool followsCommas = isPause == (written.Punctuation == Punctuation.Comma);
        return isInsideToken || !followsCommas || _queries[word].Key == RecordedWord.NoKey;
    }

    private Span<Pronunciation> Slots(int word) =>
        CollectionsMarshal.AsSpan(_pronunciations).Slice(SlotsPerWord * word, SlotsPerWord);

    private ReadOnlySpan<int> Instances(int word) => inventory.Words.Instances(_queries[word].Key);

    private Pronunciation AsRecorded(int instance) => new(inventory.Words.Words[instance].Variant, instance);

    private ReadOnlySpan<PhoneContext> ContextsOf(Pronunciation pronunciation)
    {
        RecordedWord said = inventory.Words.Words[pronunciation.Instance];
        return inventory.Contexts.Slice(said.FirstPhone, said.PhoneCount);
    }
}
