using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The phonology that depends on accents and clauses, which the rules of a pack cannot see.</summary>
internal static class Reductions
{
    /// <summary>
    /// Turns the short, unrounded, fairly central vowels of cliticized words into schwa, if the voice has one.
    /// </summary>
    public static void ReduceVowels(TiltSentence sentence)
    {
        if (FindSchwa(sentence.Phones) is not byte schwa)
        {
            return;
        }

        IEnumerable<int> clitics = Enumerable
            .Range(0, sentence.Labels.Length)
            .Where(word => sentence.Labels[word] == AccentLabel.Cliticize);
        foreach (int syllable in clitics.SelectMany(sentence.SyllablesOf))
        {
            if (IsReducible(sentence.PhoneAt(sentence.Utterance.Syllables[syllable].NucleusPhone)))
            {
                sentence.Utterance.Reduce(syllable, schwa);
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
            bool releasesLastPhone = sentence.EndsClause(word) || sentence.IsSaidApart[word];
            int limit = releasesLastPhone ? end - 1 : end;
            for (int at = start; at < limit; at++)
            {
                isUnreleased[at] = IsVoicelessPlosive(at) && IsVoicelessPlosive(at + 1);
            }
        }
    }

    private static byte? FindSchwa(PhoneSet phones)
    {
        for (int id = PhoneSet.Pause + 1; id < phones.Count; id++)
        {
            if (HasAll(phones[id], PhoneFeatures.Vowel | PhoneFeatures.Reduced))
            {
                return (byte)id;
            }
        }

        return null;
    }

    private static bool IsReducible(Phone phone) =>
        phone.Is(PhoneFeatures.Vowel)
        && !phone.Is(PhoneFeatures.Long | PhoneFeatures.Diphthong | PhoneFeatures.Rounded)
        && !HasAll(phone, PhoneFeatures.Back | PhoneFeatures.Open)
        && !HasAll(phone, PhoneFeatures.Front | PhoneFeatures.Close);

    private static bool HasAll(Phone phone, PhoneFeatures all) => (phone.Features & all) == all;
}
