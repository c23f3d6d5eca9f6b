namespace UnitSelect.Learning.Packs;

/// <summary>
/// Tells vowel letters from consonants by their <see cref="UsualSounds"/>, and otherwise by Sukhotin's method. That
/// relies on the two kinds alternating: the letter with the greatest surplus of consonants over vowels beside it is
/// taken for a vowel, until no letter has a surplus.
/// </summary>
internal static class VowelFinder
{
    /// <summary>The vowels among <paramref name="letters"/>, in their order. The words are in lower case.</summary>
    public static string Find(string letters, IEnumerable<string> words)
    {
        char[] sounded = [.. letters.Where(letter => !UsualSounds.IsSoundless(letter))];
        HashSet<char> vowels = [.. sounded.Where(IsKnownVowel)];
        bool knowsAnyVowel = vowels.Count > 0;
        AddByAlternation(vowels, sounded, new Neighbours(words));

        // Alternation alone gives two classes, of which the vowels are the smaller.
        bool isSwapped = !knowsAnyVowel && 2 * vowels.Count > sounded.Length;
        return string.Concat(sounded.Where(letter => vowels.Contains(letter) != isSwapped));
    }

    /// <summary>A combining mark that has a sound is a vowel sign.</summary>
    private static bool IsKnownVowel(char letter) => UsualSounds.IsVowel(letter) || !char.IsLetter(letter);

    private static void AddByAlternation(HashSet<char> vowels, char[] letters, Neighbours neighbours)
    {
        int Surplus(char letter) =>
            letters.Sum(other => (vowels.Contains(other) ? -1 : 1) * neighbours.Count(letter, other));

        Dictionary<char, int> surplusOf = letters
            .Where(letter => UsualSounds.Of(letter) is null && !vowels.Contains(letter))
            .ToDictionary(letter => letter, Surplus);
        while (surplusOf.Values.Any(surplus => surplus > 0))
        {
            char vowel = surplusOf.MaxBy(each => (each.Value, each.Key)).Key;
            vowels.Add(vowel);
            surplusOf.Remove(vowel);

            // It has been counted as a consonant so far, so each meeting with it is taken off twice.
            foreach (char letter in surplusOf.Keys)
            {
                surplusOf[letter] -= 2 * neighbours.Count(letter, vowel);
            }
        }
    }

    /// <summary>How often two different letters stand side by side, in either order.</summary>
    private sealed class Neighbours(IEnumerable<string> words)
    {
        private readonly Dictionary<(char, char), int> _pairs = words
            .SelectMany(word => word.Zip(word.Skip(1)))
            .CountBy(pair => pair)
            .ToDictionary();

        public int Count(char one, char other) =>
            one == other ? 0 : _pairs.GetValueOrDefault((one, other)) + _pairs.GetValueOrDefault((other, one));
    }
}
