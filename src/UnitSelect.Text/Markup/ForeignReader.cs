using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Reads a passage in another language into words with the nearest phones of the main one. Immutable.
/// </summary>
internal sealed class ForeignReader(LanguagePack foreign, PhoneSet main)
{
    private readonly PhoneMap _map = new(foreign.Phones, main, phone => !main[phone].Is(PhoneFeatures.Allophone));

    /// <summary>Each word with its place in the text. The last has no punctuation unless the text has.</summary>
    public List<(Insertion Word, SourceRange Source)> Read(string text)
    {
        List<(Insertion, SourceRange)> words = [];
        var reader = new UtteranceReader(foreign) { Mode = TextMode.Parsed };
        foreach (Utterance mapped in reader.ReadWhole(text).Select(_map.Apply))
        {
            for (int index = 0; index < mapped.Words.Length; index++)
            {
                words.Add((Pronounce(mapped, index, text), mapped.Words[index].Source));
            }
        }

        return words;
    }

    private static Insertion.Pronounced Pronounce(Utterance mapped, int index, string text)
    {
        (int start, int end) = mapped.PhonesOf(index);
        float[] stretches = Array.ConvertAll(mapped.Delivery!.Phones[start..end], phone => phone.Stretch);
        return new Insertion.Pronounced(
            mapped.Spelling(index).ToString(),
            mapped.Segments(index),
            stretches,
            WrittenPunctuation(mapped.Words[index], text)
        );
    }

    /// <summary>A text that just stops is read as a statement, but here the sentence around it may go on.</summary>
    private static Punctuation WrittenPunctuation(Word word, string text)
    {
        int end = (int)word.Source.Start + word.Source.Length;
        bool isUnwritten = word.Punctuation == Punctuation.Statement && text.AsSpan(end).IsWhiteSpace();
        return isUnwritten ? Punctuation.None : word.Punctuation;
    }
}
