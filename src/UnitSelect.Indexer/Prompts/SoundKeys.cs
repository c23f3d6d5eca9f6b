using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Prompts;

/// <summary>
/// The sounds that a script should cover, as numbers, after Silén et al. (2007), section 3.1. A sentence's last word
/// never counts, because it is often creaky.
/// </summary>
internal static class SoundKeys
{
    // A key has room for this many phones of a byte each, beside the stress.
    private const int MostPhonesOfSyllable = 7;

    // This is the value of ContextField.WordInSentence for a sentence's last word.
    private const int LastWord = 2;

    /// <summary>
    /// A diphone has two variants: inside a syllable, and across two. Between words only two vowels count, since
    /// consonants there vary.
    /// </summary>
    public static ulong[] Diphones(Utterance utterance, PhoneSet phones)
    {
        List<ulong> keys = [];
        bool IsVowel(byte phone) => phones[phone].Is(PhoneFeatures.Vowel);
        ReadOnlySpan<byte> said = utterance.Phones;
        for (int index = 0; index < utterance.Words.Length - 1; index++)
        {
            Word word = utterance.Words[index];
            int wordStart = utterance.PhonesOf(index).Start;
            bool followsWord = index > 0 && utterance.Words[index - 1].Punctuation == Punctuation.None;
            foreach (Syllable syllable in utterance.Syllables.Slice(word.FirstSyllable, word.SyllableCount))
            {
                for (int at = syllable.FirstPhone; at < syllable.FirstPhone + syllable.PhoneCount; at++)
                {
                    if (at > wordStart || (followsWord && IsVowel(said[at - 1]) && IsVowel(said[at])))
                    {
                        keys.Add(Diphone(said[at - 1], said[at], isAcross: at == syllable.FirstPhone));
                    }
                }
            }
        }

        return [.. keys.Distinct()];
    }

    /// <summary>
    /// With their stress. The first word and words of one syllable are left out, since their stress is uncertain.
    /// </summary>
    public static ulong[] Syllables(Utterance utterance)
    {
        List<ulong> keys = [];
        foreach (Word word in utterance.Words[1..Math.Max(1, utterance.Words.Length - 1)])
        {
            if (word.SyllableCount <= 1)
            {
                continue;
            }

            foreach (Syllable syllable in utterance.Syllables.Slice(word.FirstSyllable, word.SyllableCount))
            {
                keys.Add(Syllable(utterance.Phones.Slice(syllable.FirstPhone, syllable.PhoneCount), syllable.Stress));
            }
        }

        return [.. keys.Distinct()];
    }

    /// <summary>What a voice has recorded outside the last words of its sentences.</summary>
    public static (HashSet<ulong> Diphones, HashSet<ulong> Syllables) InVoice(Inventory inventory)
    {
        HashSet<ulong> diphones = [];
        HashSet<ulong> syllables = [];
        List<byte> syllable = [];
        foreach (PhoneContext context in inventory.Contexts)
        {
            if (context.IsPause || context[ContextField.WordInSentence] == LastWord)
            {
                continue;
            }

            (int before, int after) = PhoneContext.SplitPlace(context[ContextField.InSyllable]);
            diphones.Add(Diphone(context[ContextField.Previous], context[ContextField.Phone], isAcross: before == 0));
            syllable.Add(context[ContextField.Phone]);
            if (after == 0)
            {
                syllables.Add(Syllable([.. syllable], (Stress)context[ContextField.Stress]));
                syllable.Clear();
            }
        }

        return (diphones, syllables);
    }

    private static ulong Diphone(byte first, byte second, bool isAcross) =>
        (ulong)((first << 9) | (second << 1) | (isAcross ? 1 : 0));

    private static ulong Syllable(ReadOnlySpan<byte> phones, Stress stress)
    {
        ulong key = 0;
        foreach (byte phone in phones[..Math.Min(phones.Length, MostPhonesOfSyllable)])
        {
            key = (key << 8) | phone;
        }

        return (key << 2) | (ulong)stress;
    }
}
