using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The phonology that depends on accents and clauses, which the rules of a pack cannot see.</summary>
internal static class Reductions
{
    /// <summary>
    /// Turns the short, unrounded, fairly central vowels of cliticized words into schwa, if the voice has one.
    /// </summary>
    public static void ReduceVowels(TiltSentence sentence)
    {
        int schwa = Enumerable
            .Range(1, sentence.Phones.Count - 1)
            .FirstOrDefault(id => Has(sentence.Phones[id], PhoneFeatures.Vowel | PhoneFeatures.Reduced));
        for (int word = 0; word < sentence.Labels.Length && schwa > 0; word++)
        {
            foreach (int index in sentence.Labels[word] == AccentLabel.Cliticize ? sentence.SyllablesOf(word) : [])
            {
                Syllable syllable = sentence.Utterance.Syllables[index];
                if (IsReducible(sentence.PhoneAt(syllable.FirstPhone + syllable.Nucleus)))
                {
                    sentence.Utterance.Reduce(index, (byte)schwa);
                }
            }
        }
    }

    /// <summary>Marks each voiceless plosive that another follows in the same clause.</summary>
    public static void SuppressPlosives(TiltSentence sentence, bool[] isUnreleased)
    {
        bool IsVoicelessPlosive(int at) =>
            sentence.PhoneAt(at).Is(PhoneFeatures.Plosive) && !sentence.PhoneAt(at).Is(PhoneFeatures.Voiced);
        for (int word = 0; word < sentence.Labels.Length; word++)
        {
            (int start, int end) = sentence.Utterance.PhonesOf(word);
            for (int at = start; at < (sentence.EndsClause(word) || sentence.IsSaidApart[word] ? end - 1 : end); at++)
            {
                isUnreleased[at] = IsVoicelessPlosive(at) && IsVoicelessPlosive(at + 1);
            }
        }
    }

    private static bool IsReducible(Phone phone) =>
        phone.Is(PhoneFeatures.Vowel)
        && !phone.Is(PhoneFeatures.Long | PhoneFeatures.Diphthong | PhoneFeatures.Rounded)
        && !Has(phone, PhoneFeatures.Back | PhoneFeatures.Open)
        && !Has(phone, PhoneFeatures.Front | PhoneFeatures.Close);

    private static bool Has(Phone phone, PhoneFeatures all) => (phone.Features & all) == all;
}
