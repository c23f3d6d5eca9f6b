using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Takes;

/// <summary>A word of a transcript as the front end reads it.</summary>
internal sealed record ScriptWord(string Spelling, WordClass Class, Punctuation Punctuation, Segment[] Segments)
{
    /// <summary>The front end's segments, which stay when <see cref="Segments"/> become those that were said.</summary>
    public Segment[] Asked { get; } = Segments;

    public bool IsPunctuated => Punctuation != Punctuation.None;

    public bool EndsSentence => Punctuation >= Punctuation.Statement;

    private string Mark =>
        Punctuation switch
        {
            Punctuation.None => "",
            Punctuation.Comma => ",",
            Punctuation.Statement => ".",
            Punctuation.Exclamation => "!",
            _ => "?",
        };

    /// <summary>The words as spoken, with plain punctuation.</summary>
    public static string Quote(IEnumerable<ScriptWord> words) =>
        string.Join(' ', words.Select(word => word.Spelling + word.Mark));

    public static ScriptWord[] AllOf(string text, LanguagePack pack) => AllOf(UtteranceReader.ReadAll(text, pack));

    public static ScriptWord[] AllOf(IEnumerable<Utterance> utterances)
    {
        List<ScriptWord> words = [];
        foreach (Utterance utterance in utterances)
        {
            for (int index = 0; index < utterance.Words.Length; index++)
            {
                Word word = utterance.Words[index];
                string spelling = utterance.Spelling(index).ToString();
                words.Add(new ScriptWord(spelling, word.Class, word.Punctuation, utterance.Segments(index)));
            }
        }

        return [.. words];
    }
}
