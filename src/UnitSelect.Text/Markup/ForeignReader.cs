using UnitSelect.Text.Borrowing;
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
        foreach (Utterance mapped in UtteranceReader.ReadAll(text, foreign).Select(_map.Apply))
        {
            for (int index = 0; index < mapped.Words.Length; index++)
            {
                (Word word, (int start, int end)) = (mapped.Words[index], mapped.PhonesOf(index));
                bool runsOn =
                    word.Punctuation == Punctuation.Statement
                    && text.AsSpan((int)word.Source.Start + word.Source.Length).IsWhiteSpace();
                float[] stretches = Array.ConvertAll(mapped.Delivery!.Phones[start..end], phone => phone.Stretch);
                words.Add(
                    (
                        new Insertion.Pronounced(
                            mapped.Spelling(index).ToString(),
                            mapped.Segments(index),
                            stretches,
                            runsOn ? Punctuation.None : word.Punctuation
                        ),
                        word.Source
                    )
                );
            }
        }

        return words;
    }
}
