using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Contexts;

/// <summary>Makes each <see cref="PhoneContext.WordKey"/>. Voices store the keys, so these must never change.</summary>
internal static class WordKeys
{
    // Every other hash is made odd, so that it cannot be taken for this.
    private const uint Unknown = 0;

    private const uint GoldenRatio = 0x9E3779B1;

    /// <summary>A hash of a word, its punctuation, and the words on either side.</summary>
    public static uint HashWords(Utterance utterance, int index)
    {
        if (utterance.Spelling(index).IsEmpty)
        {
            return Unknown;
        }

        uint hash = Mix(1, (uint)utterance.Words[index].Punctuation);
        for (int word = index - 1; word <= index + 1; word++)
        {
            ReadOnlySpan<char> spelling = word >= 0 && word < utterance.Words.Length ? utterance.Spelling(word) : [];
            hash = Mix(hash, ' ');
            foreach (char letter in spelling)
            {
                hash = Mix(hash, letter);
            }
        }

        return hash | 1;
    }

    /// <summary>The key of a phone, from <see cref="HashWords"/> and the phones before it in its word.</summary>
    public static uint Of(uint wordsHash, ReadOnlySpan<byte> earlierPhones, byte phone)
    {
        if (wordsHash == Unknown)
        {
            return Unknown;
        }

        // Counting repeats, not positions, lets another pronunciation of the word match too.
        int repeats = earlierPhones.Count(phone);
        return Mix(Mix(wordsHash, phone), (uint)repeats) | 1;
    }

    private static uint Mix(uint hash, uint value) => (uint.RotateLeft(hash, 13) ^ value) * GoldenRatio;
}
