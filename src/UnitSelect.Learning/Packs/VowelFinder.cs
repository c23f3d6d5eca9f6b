namespace UnitSelect.Learning.Packs;

/// <summary>
/// Tells vowel letters from consonants by their <see cref="UsualSounds"/>, and otherwise by Sukhotin's method: the two
/// kinds alternate, so the letter with the most consonants over vowels beside it is a vowel, for as long as there is
/// one.
/// A combining mark that has a sound is a vowel sign.
/// </summary>
internal static class VowelFinder
{
    /// <summary>The vowels among <paramref name="letters"/>, in their order. The words are in lower case.</summary>
    public static string Find(string letters, IEnumerable<string> words)
    {
        Dictionary<(char, char), int> meetings = words
            .SelectMany(word => word.Zip(word.Skip(1)))
            .CountBy(pair => pair)
            .ToDictionary();
        int Meetings(char one, char other) =>
            one == other ? 0 : meetings.GetValueOrDefault((one, other)) + meetings.GetValueOrDefault((other, one));

        char[] sounded = [.. letters.Where(letter => !UsualSounds.IsSoundless(letter))];
        HashSet<char> vowels = [.. sounded.Where(letter => UsualSounds.IsVowel(letter) || !char.IsLetter(letter))];
        bool hasAnchor = vowels.Count > 0;
        Dictionary<char, int> surplus = sounded
            .Where(letter => UsualSounds.Of(letter) is null && !vowels.Contains(letter))
            .ToDictionary(
                letter => letter,
                letter => sounded.Sum(other => (vowels.Contains(other) ? -1 : 1) * Meetings(letter, other))
            );
        while (surplus.Count > 0 && surplus.MaxBy(each => (each.Value, each.Key)) is { Value: > 0, Key: char vowel })
        {
            vowels.Add(vowel);
            surplus = surplus
                .Where(each => each.Key != vowel)
                .ToDictionary(each => each.Key, each => each.Value - (2 * Meetings(each.Key, vowel)));
        }

        // Alternation alone gives two classes, of which the vowels are the smaller.
        bool isSwapped = !hasAnchor && 2 * vowels.Count > sounded.Length;
        return string.Concat(sounded.Where(letter => vowels.Contains(letter) != isSwapped));
    }
}
