using System.Text;

namespace UnitSelect.Text.Normalizing;

/// <summary>What a text held that was not spoken, in bounded memory.</summary>
internal sealed class Omissions
{
    private const int MaxCharacters = 20;

    private readonly List<int> _characters = [];

    /// <summary>The first few distinct characters that had no reading. A lone surrogate counts as U+FFFD.</summary>
    public string Characters => _characters.Count == 0 ? "" : string.Concat(_characters.Select(char.ConvertFromUtf32));

    /// <summary>UTF-16 code units in the parts of words that were too long to say in full.</summary>
    public long SkippedLength { get; set; }

    public void Add(ReadOnlySpan<char> text)
    {
        foreach (Rune character in text.EnumerateRunes())
        {
            if (_characters.Count < MaxCharacters && !_characters.Contains(character.Value))
            {
                _characters.Add(character.Value);
            }
        }
    }

    public void Clear()
    {
        _characters.Clear();
        SkippedLength = 0;
    }
}
