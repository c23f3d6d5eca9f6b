using UnitSelect.Text.Espeak;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Pronouncing;

/// <summary>
/// Pronounces unlisted words by eSpeak NG, in the nearest phones that the pack has, and remembers the latest. Not
/// thread-safe.
/// </summary>
internal sealed class EspeakPronouncer(EspeakProgram program, LanguagePack pack)
{
    private const int MaxRemembered = 10_000;

    private readonly Dictionary<string, byte[]> _known = [];

    /// <summary>Fetches the new words of an utterance in one run of the program.</summary>
    public void Prepare(WordQueue words, int count) =>
        Prepare(
            Enumerable
                .Range(0, count)
                .Where(index => words[index].Phones is null)
                .Select(index => words.Spelling(index).ToString())
        );

    /// <summary>Fetches the new ones of these words together, as many as it can remember.</summary>
    public void Prepare(IEnumerable<string> words) =>
        Fetch([
            .. words
                .Select(word => StressMarks.Without(word))
                .Where(word => !pack.Lexicon.Contains(word))
                .Distinct()
                .Take(MaxRemembered),
        ]);

    /// <summary>False only for an empty word.</summary>
    public bool TryAdd(ReadOnlySpan<char> spelling, List<byte> codes)
    {
        if (spelling.IsEmpty)
        {
            return false;
        }

        string word = spelling.ToString();
        Fetch([word]);
        codes.AddRange(_known[word]);
        return true;
    }

    private void Fetch(string[] words)
    {
        if (_known.Count + words.Count(word => !_known.ContainsKey(word)) > MaxRemembered)
        {
            _known.Clear();
        }

        string[] unknown = [.. words.Where(word => !_known.ContainsKey(word))];
        Dictionary<IpaPhone, string> nearest = [];
        foreach ((string word, IpaPhone[] phones) in unknown.Zip(program.Pronounce(unknown)))
        {
            string[] labels = Array.ConvertAll(phones, phone => NearestLabel(phone, nearest));
            _known[word] = pack.Phonology.ParseCodes(labels, cause => InputException.In(pack.Tag, cause));
        }
    }

    /// <summary>The search is slow, so <paramref name="found"/> keeps its results.</summary>
    private string NearestLabel(IpaPhone phone, Dictionary<IpaPhone, string> found)
    {
        if (!found.TryGetValue(phone, out string? label))
        {
            label = phone.Nearest(pack.Phones.Speech).Label;
            found[phone] = label;
        }

        return label;
    }
}
