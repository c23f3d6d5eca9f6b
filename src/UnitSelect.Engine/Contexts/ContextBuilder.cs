using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Contexts;

/// <summary>
/// Describes the phones of an utterance. The indexer and the synthesiser both use it, so units and targets compare.
/// </summary>
internal static class ContextBuilder
{
    /// <summary>Fills one context for each phone of the word, and returns how many.</summary>
    public static int DescribeWord(Utterance utterance, Phrase phrase, int wordIndex, Span<PhoneContext> contexts)
    {
        ReadOnlySpan<Syllable> syllables = utterance.Syllables;
        Word word = utterance.Words[wordIndex],
            lastWord = utterance.Words[phrase.FirstWord + phrase.WordCount - 1];
        Range inPhrase = utterance.Words[phrase.FirstWord].FirstSyllable..(
            lastWord.FirstSyllable + lastWord.SyllableCount
        );
        (int phraseStart, int phraseEnd) = (
            syllables[inPhrase.Start].FirstPhone,
            EndOf(syllables[inPhrase.End.Value - 1])
        );
        (int wordStart, int wordEnd) = utterance.PhonesOf(wordIndex);
        ReadOnlySpan<byte> phones = utterance.Phones[phraseStart..phraseEnd];
        uint wordsHash = HashWords(utterance, wordIndex);
        PhoneContext context = OfWord(utterance, phrase, wordIndex);
        for (int s = word.FirstSyllable; s < word.FirstSyllable + word.SyllableCount; s++)
        {
            Syllable syllable = syllables[s];
            AddSyllable(ref context, utterance, inPhrase, word, s);
            for (int offset = 0; offset < syllable.PhoneCount; offset++)
            {
                int p = syllable.FirstPhone + offset,
                    at = p - phraseStart;
                context[ContextField.Phone] = phones[at];
                context[ContextField.Previous] = PhoneOrPause(phones, at - 1);
                context[ContextField.BeforePrevious] = PhoneOrPause(phones, at - 2);
                context[ContextField.Next] = PhoneOrPause(phones, at + 1);
                context[ContextField.AfterNext] = PhoneOrPause(phones, at + 2);
                int role =
                    offset < syllable.Nucleus ? 0
                    : offset == syllable.Nucleus ? 9
                    : 18;
                context[ContextField.InSyllable] = (byte)(
                    role + PhoneContext.Place(offset, syllable.PhoneCount - 1 - offset)
                );
                context[ContextField.InWord] = PhoneContext.Place(p - wordStart, wordEnd - 1 - p);

                // Counting repeats, not positions, lets another pronunciation of the word match too.
                int repeats = utterance.Phones[wordStart..p].Count(phones[at]);
                context.WordKey = wordsHash == 0 ? 0 : Mix(Mix(wordsHash, phones[at]), (uint)repeats) | 1;
                contexts[p - wordStart] = context;
            }
        }

        return wordEnd - wordStart;
    }

    private static PhoneContext OfWord(Utterance utterance, Phrase phrase, int index)
    {
        ReadOnlySpan<Word> words = utterance.Words;
        int last = phrase.FirstWord + phrase.WordCount - 1;
        PhoneContext context = default;
        context[ContextField.PreviousClass] = (byte)(index == phrase.FirstWord ? 0 : (int)words[index - 1].Class + 1);
        context[ContextField.NextClass] = (byte)(index == last ? 0 : (int)words[index + 1].Class + 1);
        bool afterMark = index > 0 && words[index - 1].Punctuation != Punctuation.None;
        context[ContextField.Punctuation] = (byte)((2 * (int)words[index].Punctuation) + (afterMark ? 1 : 0));
        context[ContextField.PhraseKind] = (byte)((2 * (int)words[last].Punctuation) + (phrase.FirstWord == 0 ? 1 : 0));
        context[ContextField.WordInSentence] = (byte)(
            index == words.Length - 1 ? 2
            : index == 0 ? 0
            : 1
        );
        return context;
    }

    private static void AddSyllable(ref PhoneContext context, Utterance utterance, Range inPhrase, Word word, int index)
    {
        ReadOnlySpan<Syllable> syllables = utterance.Syllables;
        Syllable syllable = syllables[index];
        int before = index - inPhrase.Start.Value,
            after = inPhrase.End.Value - 1 - index;
        int accentsBefore = 0,
            accentsAfter = 0;
        foreach (Word other in utterance.Words)
        {
            if (
                other.Class == WordClass.Content
                && other.FirstSyllable >= inPhrase.Start.Value
                && other.FirstSyllable < inPhrase.End.Value
            )
            {
                for (int s = other.FirstSyllable; s < other.FirstSyllable + other.SyllableCount; s++)
                {
                    int accent = syllables[s].Stress == Stress.Primary ? 1 : 0;
                    accentsBefore += s < index ? accent : 0;
                    accentsAfter += s > index ? accent : 0;
                }
            }
        }

        bool isAccent = word.Class == WordClass.Content && syllable.Stress == Stress.Primary;
        context[ContextField.Nucleus] = utterance.Phones[syllable.FirstPhone + syllable.Nucleus];
        context[ContextField.Stress] = (byte)syllable.Stress;
        context[ContextField.PreviousStress] = (byte)(before == 0 ? 0 : (int)syllables[index - 1].Stress + 1);
        context[ContextField.NextStress] = (byte)(after == 0 ? 0 : (int)syllables[index + 1].Stress + 1);
        context[ContextField.SyllableInWord] = PhoneContext.Place(
            index - word.FirstSyllable,
            word.FirstSyllable + word.SyllableCount - 1 - index
        );
        context[ContextField.WordClass] = (byte)((2 * (int)word.Class) + (isAccent ? 1 : 0));
        SetCount(ref context, ContextField.SyllablesBefore, before);
        SetCount(ref context, ContextField.SyllablesAfter, after);
        SetCount(ref context, ContextField.AccentsBefore, accentsBefore);
        SetCount(ref context, ContextField.AccentsAfter, accentsAfter);
        SetCount(ref context, ContextField.PhraseLength, (before + after) / 3);
        SetCount(ref context, ContextField.SentenceProgress, ((12 * index) + 6) / syllables.Length);
    }

    private static void SetCount(ref PhoneContext context, ContextField field, int count) =>
        context[field] = (byte)Math.Min(count, PhoneContext.ValueCount(field, 0) - 1);

    private static int EndOf(Syllable syllable) => syllable.FirstPhone + syllable.PhoneCount;

    private static byte PhoneOrPause(ReadOnlySpan<byte> phones, int index) =>
        (uint)index < (uint)phones.Length ? phones[index] : PhoneSet.Pause;

    private static uint HashWords(Utterance utterance, int index)
    {
        if (utterance.Spelling(index).IsEmpty)
        {
            return 0;
        }

        uint hash = Mix(1, (uint)utterance.Words[index].Punctuation);
        for (int w = index - 1; w <= index + 1; w++)
        {
            hash = Mix(hash, ' ');
            foreach (char letter in (uint)w < (uint)utterance.Words.Length ? utterance.Spelling(w) : [])
            {
                hash = Mix(hash, letter);
            }
        }

        return hash | 1;
    }

    // Keys are stored in voices, so this must never change.
    private static uint Mix(uint hash, uint value) => (uint.RotateLeft(hash, 13) ^ value) * 0x9E3779B1;
}
