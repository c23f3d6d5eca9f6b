using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Espeak;

/// <summary>Pronounces unlisted words by eSpeak NG, in the nearest phones that the pack has, and remembers the latest. Not thread-safe.</summary>
internal sealed class EspeakPronouncer(EspeakProgram program, LanguagePack pack)
{
    private const int MaxRemembered = 10_000;

    private readonly Dictionary<string, byte[]> _known = [];

    /// <summary>Fetches the new words of an utterance in one run of the program.</summary>
    public void Prepare(WordQueue words, int count) => Fetch(Enumerable.Range(0, count)
        .Where(index => words[index].Phones is null).Select(index => StressMarks.Without(words.Spelling(index))).Where(word => !pack.Lexicon.Contains(word)));

    /// <summary>False only for an empty word.</summary>
    public bool TryAdd(ReadOnlySpan<char> spelling, List<byte> codes)
    {
        if (spelling.ToString() is not { Length: > 0 } word)
        {
            return false;
        }

        Fetch([word]);
        codes.AddRange(_known[word]);
        return true;
    }

    private void Fetch(IEnumerable<string> words)
    {
        if (_known.Count > MaxRemembered)
        {
            _known.Clear();
        }

        string[] unknown = [.. words.Distinct().Where(word => !_known.ContainsKey(word))];
        IEnumerable<Phone> own = Enumerable.Range(1, pack.Phones.Count - 1).Select(id => pack.Phones[id]);
        foreach ((string word, IpaPhone[] phones) in unknown.Zip(program.Pronounce(unknown)))
        {
            _known[word] = pack.Phonology.ParseCodes(Array.ConvertAll(phones, phone => phone.Nearest(own).Label), cause => InputException.In(pack.Tag, cause));
        }
    }
}
