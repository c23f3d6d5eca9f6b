using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Contexts;

/// <summary>
/// Describes the phones of an utterance. The indexer and the synthesiser both use it, so units and targets compare.
/// </summary>
internal static class ContextBuilder
{
    private const int SyllablesPerLengthStep = 3;
    private const int ProgressSteps = 12;

    /// <summary>Fills one context for each phone of the word, and returns how many.</summary>
    public static int DescribeWord(Utterance utterance, Phrase phrase, int wordIndex, Span<PhoneContext> contexts)
    {
        Word word = utterance.Words[wordIndex];
        Range phraseSyllables = SyllablesOf(utterance, phrase);
        int phraseStart = utterance.Syllables[phraseSyllables.Start].FirstPhone;
        int phraseEnd = EndOf(utterance.Syllables[phraseSyllables.End.Value - 1]);
        ReadOnlySpan<byte> phrasePhones = utterance.Phones[phraseStart..phraseEnd];
        (int wordStart, int wordEnd) = utterance.PhonesOf(wordIndex);
        uint wordsHash = WordKeys.HashWords(utterance, wordIndex);

        PhoneContext context = OfWord(utterance, phrase, wordIndex);
        for (int s = word.FirstSyllable; s < word.FirstSyllable + word.SyllableCount; s++)
        {
            Syllable syllable = utterance.Syllables[s];
            SetSyllable(ref context, utterance, phraseSyllables, word, s);
            SetAccents(ref context, utterance, phraseSyllables, s);
            for (int phone = syllable.FirstPhone; phone < EndOf(syllable); phone++)
            {
                SetPhones(ref context, phrasePhones, phone - phraseStart);
                context[ContextField.InSyllable] = PlaceInSyllable(syllable, phone - syllable.FirstPhone);
                context[ContextField.InWord] = PhoneContext.Place(phone - wordStart, wordEnd - 1 - phone);
                context.WordKey = WordKeys.Of(wordsHash, utterance.Phones[wordStart..phone], utterance.Phones[phone]);
                contexts[phone - wordStart] = context;
            }
        }

        return wordEnd - wordStart;
    }

    private static Range SyllablesOf(Utterance utterance, Phrase phrase)
    {
        Word first = utterance.Words[phrase.FirstWord];
        Word last = utterance.Words[phrase.FirstWord + phrase.WordCount - 1];
        return first.FirstSyllable..(last.FirstSyllable + last.SyllableCount);
    }

    private static PhoneContext OfWord(Utterance utterance, Phrase phrase, int index)
    {
        ReadOnlySpan<Word> words = utterance.Words;
        int last = phrase.FirstWord + phrase.WordCount - 1;
        bool isAfterMark = index > 0 && words[index - 1].Punctuation != Punctuation.None;
        bool isFirstPhrase = phrase.FirstWord == 0;

        PhoneContext context = default;
        context[ContextField.PreviousClass] = (byte)(index == phrase.FirstWord ? 0 : (int)words[index - 1].Class + 1);
        context[ContextField.NextClass] = (byte)(index == last ? 0 : (int)words[index + 1].Class + 1);
        context[ContextField.Punctuation] = WithFlag((int)words[index].Punctuation, isAfterMark);
        context[ContextField.PhraseKind] = WithFlag((int)words[last].Punctuation, isFirstPhrase);
        context[ContextField.WordInSentence] = PlaceInSentence(index, words.Length);
        return context;
    }

    private static void SetSyllable(ref PhoneContext context, Utterance utterance, Range phrase, Word word, int index)
    {
        ReadOnlySpan<Syllable> syllables = utterance.Syllables;
        Syllable syllable = syllables[index];
        int before = index - phrase.Start.Value;
        int after = phrase.End.Value - 1 - index;
        int inWord = index - word.FirstSyllable;
        bool isAccent = word.Class == WordClass.Content && syllable.Stress == Stress.Primary;

        // Progress is measured at the middle of the syllable.
        int progress = ((ProgressSteps * index) + (ProgressSteps / 2)) / syllables.Length;

        context[ContextField.Nucleus] = utterance.Phones[syllable.FirstPhone + syllable.Nucleus];
        context[ContextField.Stress] = (byte)syllable.Stress;
        context[ContextField.PreviousStress] = (byte)(before == 0 ? 0 : (int)syllables[index - 1].Stress + 1);
        context[ContextField.NextStress] = (byte)(after == 0 ? 0 : (int)syllables[index + 1].Stress + 1);
        context[ContextField.SyllableInWord] = PhoneContext.Place(inWord, word.SyllableCount - 1 - inWord);
        context[ContextField.WordClass] = WithFlag((int)word.Class, isAccent);
        SetCount(ref context, ContextField.SyllablesBefore, before);
        SetCount(ref context, ContextField.SyllablesAfter, after);
        SetCount(ref context, ContextField.PhraseLength, (before + after) / SyllablesPerLengthStep);
        SetCount(ref context, ContextField.SentenceProgress, progress);
    }

    private static void SetAccents(ref PhoneContext context, Utterance utterance, Range phrase, int index)
    {
        ReadOnlySpan<Syllable> syllables = utterance.Syllables;
        int before = 0;
        int after = 0;
        foreach (Word word in utterance.Words)
        {
            bool isInPhrase = word.FirstSyllable >= phrase.Start.Value && word.FirstSyllable < phrase.End.Value;
            if (word.Class != WordClass.Content || !isInPhrase)
            {
                continue;
            }

            for (int s = word.FirstSyllable; s < word.FirstSyllable + word.SyllableCount; s++)
            {
                int accent = syllables[s].Stress == Stress.Primary ? 1 : 0;
                before += s < index ? accent : 0;
                after += s > index ? accent : 0;
            }
        }

        SetCount(ref context, ContextField.AccentsBefore, before);
        SetCount(ref context, ContextField.AccentsAfter, after);
    }

    private static void SetPhones(ref PhoneContext context, ReadOnlySpan<byte> phrase, int index)
    {
        context[ContextField.Phone] = phrase[index];
        context[ContextField.Previous] = PhoneOrPause(phrase, index - 1);
        context[ContextField.BeforePrevious] = PhoneOrPause(phrase, index - 2);
        context[ContextField.Next] = PhoneOrPause(phrase, index + 1);
        context[ContextField.AfterNext] = PhoneOrPause(phrase, index + 2);
    }

    private static void SetCount(ref PhoneContext context, ContextField field, int count) =>
        context[field] = (byte)Math.Min(count, PhoneContext.ValueCount(field, phoneCount: 0) - 1);

    private static byte PlaceInSyllable(Syllable syllable, int offset)
    {
        // The part is 0 for the onset, 1 for the nucleus and 2 for the coda.
        int part = 1 + Math.Sign(offset - syllable.Nucleus);
        return (byte)((part * PhoneContext.Places) + PhoneContext.Place(offset, syllable.PhoneCount - 1 - offset));
    }

    // First, inner or last. The only word of a sentence counts as its last.
    private static byte PlaceInSentence(int word, int wordCount) =>
        word switch
        {
            _ when word == wordCount - 1 => 2,
            0 => 0,
            _ => 1,
        };

    private static byte WithFlag(int value, bool flag) => (byte)((2 * value) + (flag ? 1 : 0));

    private static int EndOf(Syllable syllable) => syllable.FirstPhone + syllable.PhoneCount;

    private static byte PhoneOrPause(ReadOnlySpan<byte> phones, int index) =>
        (uint)index < (uint)phones.Length ? phones[index] : PhoneSet.Pause;
}
