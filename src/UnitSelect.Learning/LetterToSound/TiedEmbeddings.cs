using UnitSelect.Text.Phones;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Families of graphones and of letters that have a trait in common. A network learns for a whole family at once, so
/// that what it finds out about the length of one vowel carries over to a rarer one.
/// </summary>
internal sealed record TiedEmbeddings(int[][] Graphones, int[][] Letters)
{
    private const int FeatureBits = 32;

    /// <param name="chunks">The phones of each graphone, joined by spaces.</param>
    /// <param name="letterOf">The letter of each graphone.</param>
    /// <param name="words">The graphones of each word.</param>
    public static TiedEmbeddings Of(string[] chunks, int[] letterOf, int[][] words)
    {
        IEnumerable<Member> graphones = chunks.Select((chunk, graphone) => new Member(graphone, NameTraits(chunk)));

        // A letter has the features of its commonest graphone that is not silent.
        IEnumerable<Member> letters = CommonestFirst(words)
            .Where(graphone => chunks[graphone].Length > 0)
            .DistinctBy(graphone => letterOf[graphone])
            .Select(graphone => new Member(letterOf[graphone], FeatureTraits(chunks[graphone])));
        return new TiedEmbeddings(Families(graphones), Families(letters));
    }

    private static IEnumerable<int> CommonestFirst(int[][] words) =>
        words
            .SelectMany(word => word)
            .CountBy(graphone => graphone)
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key);

    /// <summary>
    /// Each character in the phones' names, such as a length mark, a diacritic or a stress digit, and the number of
    /// phones. That number is negated, so that it cannot be taken for a character.
    /// </summary>
    private static IEnumerable<int> NameTraits(string chunk)
    {
        int phones = chunk.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        return [-phones, .. chunk.Distinct()];
    }

    /// <summary>
    /// Names that are not IPA are read as if they were, which mostly gets vowels and consonants right.
    /// </summary>
    private static IEnumerable<int> FeatureTraits(string chunk)
    {
        uint features = (uint)IpaChart.FeaturesOf(chunk);
        return Enumerable.Range(0, FeatureBits).Where(bit => (features & (1u << bit)) != 0);
    }

    private static int[][] Families(IEnumerable<Member> members) =>
        [
            .. from member in members
            from trait in member.Traits
            group member.Number by trait into family
            where family.Count() > 1
            select family.ToArray(),
        ];

    private sealed record Member(int Number, IEnumerable<int> Traits);
}
