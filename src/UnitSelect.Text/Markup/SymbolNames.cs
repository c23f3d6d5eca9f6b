namespace UnitSelect.Text.Markup;

/// <summary>What one language calls the symbols of a spelled text, as its patterns show. Not thread-safe.</summary>
/// <param name="warn">Learns of a symbol that has no name.</param>
internal sealed class SymbolNames(Action<string> warn)
{
    // Punctuation is named only inside an address. This one is only read aloud.
    private const string AddressStart = "www.ab.com/ab";
    private const string AddressEnd = "ab";

    private readonly Dictionary<(char Symbol, bool IsBetweenDigits), List<string>> _names = [];

    /// <summary>The words for a symbol. If there are none, a warning says so.</summary>
    public List<string> Of(char symbol, bool isBetweenDigits, SayAsWriter language)
    {
        if (!_names.TryGetValue((symbol, isBetweenDigits), out List<string>? name))
        {
            name = Readings(symbol, isBetweenDigits, language).FirstOrDefault(words => words.Count > 0) ?? [];
            _names.Add((symbol, isBetweenDigits), name);
        }

        if (name.Count == 0)
        {
            warn($"say-as has no name for the character '{symbol}'");
        }

        return name;
    }

    private static IEnumerable<List<string>> Readings(char symbol, bool isBetweenDigits, SayAsWriter language)
    {
        if (symbol == '.' && isBetweenDigits)
        {
            yield return language.WordsBetween("2", ".", "5");
        }

        yield return language.WordsOf($"{symbol}");
        yield return language.WordsBetween(AddressStart, $"{symbol}", AddressEnd);
        yield return language.WordsBetween("2", $" {symbol} ", "5");
    }
}
