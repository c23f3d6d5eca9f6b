using UnitSelect.Text.Phones;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Families of graphones and of letters that have a trait in common. A network learns for a whole family at once, so
/// that what it finds out about the length of one vowel carries over to a rarer one.
/// </summary>
internal sealed record TiedEmbeddings(int[][] Graphones, int[][] Letters)
{
    /// <summary>
    /// Each graphone has its chunk of phones and its letter. A letter takes after its commonest graphone that is not
    /// silent.
    /// </summary>
    public static TiedEmbeddings Of(string[] chunks, int[] letterOf, int[][] words) =>
        new(
            Families(chunks.Select((chunk, graphone) => (graphone, Spelling(chunk)))),
            Families(
                words
                    .SelectMany(word => word)
                    .CountBy(graphone => graphone)
                    .Where(count => chunks[count.Key].Length > 0)
                    .OrderByDescending(count => count.Value)
                    .DistinctBy(count => letterOf[count.Key])
                    .Select(count => (letterOf[count.Key], Features(chunks[count.Key])))
            )
        );

    /// <summary>
    /// How many phones there are, and each character in their names: a length mark, a diacritic, a stress digit.
    /// </summary>
    private static IEnumerable<int> Spelling(string chunk) =>
        [-chunk.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length, .. chunk.Distinct()];

    /// <summary>
    /// Names that are not IPA are read as if they were, which mostly gets vowels and consonants right.
    /// </summary>
    private static IEnumerable<int> Features(string chunk) =>
        Enumerable.Range(0, 32).Where(bit => ((uint)IpaChart.FeaturesOf(chunk) >> bit & 1) != 0);

    private static int[][] Families(IEnumerable<(int Member, IEnumerable<int> Traits)> members) =>
        [
            .. members
                .SelectMany(member => member.Traits, (member, trait) => (member.Member, trait))
                .GroupBy(pair => pair.trait, pair => pair.Member)
                .Select(family => family.ToArray())
                .Where(family => family.Length > 1),
        ];
}
