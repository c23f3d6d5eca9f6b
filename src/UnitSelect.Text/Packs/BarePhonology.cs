using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Packs;

/// <summary>What is assumed of phones that have no language pack.</summary>
internal static class BarePhonology
{
    public static bool IsPause(string name) =>
        name is "" or "pau" or "sil" or "ssil" or "sp" or "h#" or "#" or "_" or "SIL" or "PAU";

    /// <summary>
    /// Adds the syllables of one word. Without a <paramref name="pack"/>, each vowel takes the one consonant before it.
    /// </summary>
    public static void AddSyllables(
        LanguagePack? pack,
        PhoneSet phones,
        Utterance utterance,
        ReadOnlySpan<Segment> word
    )
    {
        if (pack is not null)
        {
            pack.AddSyllables(utterance, word);
            return;
        }

        int start = 0;
        int nucleus = -1;
        for (int at = 0; at < word.Length; at++)
        {
            if (!phones[word[at].Phone].Is(PhoneFeatures.Vowel))
            {
                continue;
            }

            if (nucleus >= 0)
            {
                int boundary = Math.Max(nucleus + 1, at - 1);
                utterance.AddSyllable(word[start..boundary], nucleus - start);
                start = boundary;
            }

            nucleus = at;
        }

        utterance.AddSyllable(word[start..], Math.Max(0, nucleus - start));
    }
}
