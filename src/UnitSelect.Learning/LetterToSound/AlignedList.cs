using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>A graphone during training: a letter, and its phones joined by spaces.</summary>
internal readonly record struct LetterChunk(char Letter, string Chunk)
{
    public string[] Phones => Chunk.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A word list in which every word has been cut into graphones.</summary>
/// <param name="Graphones">The word boundary, and then the others in the order of their letters.</param>
/// <param name="Words">The numbers of each word's graphones, from its start.</param>
internal sealed record AlignedList(LetterChunk[] Graphones, int[][] Words)
{
    private static readonly LetterChunk Boundary = new('\0', "");

    /// <exception cref="InputException">There are more graphones than a model holds.</exception>
    public static AlignedList Of(IReadOnlyList<WordEntry> entries)
    {
        LetterChunk[][] words = Align([.. entries.Select(WithHangulTakenApart)]);
        IEnumerable<LetterChunk> used = words
            .SelectMany(word => word)
            .Distinct()
            .OrderBy(graphone => graphone.Letter)
            .ThenBy(graphone => graphone.Chunk, StringComparer.Ordinal);
        LetterChunk[] graphones = [Boundary, .. used];
        if (graphones.Length > GraphoneModel.MaxGraphones)
        {
            throw InputException.In(
                entries[0].File,
                $"its letters and phones pair up in {graphones.Length} ways, "
                    + $"and a model holds {GraphoneModel.MaxGraphones}: are words and phones in step?"
            );
        }

        Dictionary<LetterChunk, int> ids = graphones
            .Index()
            .Skip(1)
            .ToDictionary(each => each.Item, each => each.Index);
        int[] Numbered(LetterChunk[] word) => Array.ConvertAll(word, graphone => ids[graphone]);
        return new AlignedList(graphones, Array.ConvertAll(words, Numbered));
    }

    private static LetterChunk[][] Align(WordEntry[] entries)
    {
        static LetterChunk[] Pair(WordEntry entry, string[] chunks) =>
            [.. entry.Word.Zip(chunks, (letter, chunk) => new LetterChunk(letter, chunk))];
        return [.. entries.Zip(LetterAligner.Align(entries), Pair)];
    }

    private static WordEntry WithHangulTakenApart(WordEntry entry)
    {
        List<char> letters = [];
        Hangul.Decompose(entry.Word, letters);
        return entry with { Word = new string([.. letters]) };
    }
}
