using System.Text;
using UnitSelect.Text.Letters;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Storage;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// How well a model pronounces a list. Any of a word's pronunciations counts as right; phone errors ignore stress and
/// tone.
/// </summary>
internal sealed record GraphoneScore(int Words, int Right, int RightWithStress, int Phones, int PhoneErrors)
{
    /// <summary>
    /// Picks about <paramref name="percent"/> in a hundred words by their spelling alone, so training and testing
    /// agree.
    /// </summary>
    public static bool IsHeldOut(string word, int percent) =>
        StringTable.BucketOf(Encoding.UTF8.GetBytes(word), 100) < percent;

    public static GraphoneScore Of(GraphoneModel model, IEnumerable<WordEntry> entries)
    {
        var decoder = new GraphoneDecoder(model);
        string[] names = model.Symbols();
        var total = new GraphoneScore(Words: 0, Right: 0, RightWithStress: 0, Phones: 0, PhoneErrors: 0);
        foreach (IGrouping<string, string[]> word in entries.GroupBy(entry => entry.Word, entry => entry.Phones))
        {
            string[] guess = Array.ConvertAll(decoder.Decode(word.Key).ToArray(), symbol => names[symbol]);
            total = total.With(guess, references: word);
        }

        return total;
    }

    /// <summary>Adds one word. Its phone errors are counted against the nearest of its pronunciations.</summary>
    private GraphoneScore With(string[] guess, IEnumerable<string[]> references)
    {
        string[] bareGuess = ProsodyMarks.Strip(guess);
        (int errors, int phones) = references
            .Select(ProsodyMarks.Strip)
            .Min(reference => (EditDistance.Between<string>(reference, bareGuess), reference.Length));
        bool isExact = references.Any(reference => reference.SequenceEqual(guess));
        return new GraphoneScore(
            Words + 1,
            Right + (errors == 0 ? 1 : 0),
            RightWithStress + (isExact ? 1 : 0),
            Phones + phones,
            PhoneErrors + errors
        );
    }
}
