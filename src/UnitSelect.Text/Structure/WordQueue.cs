using System.Runtime.InteropServices;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Structure;

internal enum WordForm : byte
{
    Plain,
    Capitalized,

    /// <summary>One letter, said by its name.</summary>
    Letter,
}

/// <summary>A word that is spelled out but not yet pronounced.</summary>
internal record struct QueuedWord(int Start, int Length, WordForm Form, SourceRange Source)
{
    /// <summary>Given by markup, instead of by the lexicon.</summary>
    public Segment[]? Phones { get; init; }

    public WordClass Class { get; set; }

    public Punctuation Punctuation { get; set; }

    public bool EndsPhrase { get; set; }

    public bool EndsSentence { get; set; }
}

/// <summary>The words between normalising and phrasing.</summary>
internal sealed class WordQueue
{
    /// <summary>The most letters of a word that is looked up or guessed.</summary>
    public const int MaxWordLength = 60;

    private readonly List<QueuedWord> _words = [];
    private readonly List<char> _letters = [];

    // The number of words up to the end of the last whole sentence.
    private int _finished;

    public int Count => _words.Count;

    public bool HasSentence => _finished > 0;

    /// <summary>The text that the words added next come from.</summary>
    public SourceRange Source { get; set; }

    private bool HasOpenSentence => Count > _finished;

    public ref QueuedWord this[int index] => ref CollectionsMarshal.AsSpan(_words)[index];

    public ReadOnlySpan<char> Spelling(int index) =>
        CollectionsMarshal.AsSpan(_letters).Slice(this[index].Start, this[index].Length);

    /// <summary>Adds a word that is still to be pronounced. The spelling is in lower case.</summary>
    public void Add(ReadOnlySpan<char> spelling, WordForm form = WordForm.Plain)
    {
        // Only damaged rules hold a longer word, and later steps copy words to the stack.
        ImageReader.Require(spelling.Length <= MaxWordLength);
        _words.Add(new QueuedWord(_letters.Count, spelling.Length, form, Source));
        _letters.AddRange(spelling);
    }

    /// <summary>Adds a word with its phones. Nothing is derived from the spelling, so it may have any length.</summary>
    public void AddPronounced(ReadOnlySpan<char> spelling, Segment[] phones)
    {
        _words.Add(new QueuedWord(_letters.Count, spelling.Length, WordForm.Plain, Source) { Phones = phones });
        _letters.AddRange(spelling);
    }

    /// <summary>
    /// Puts a mark after the last word of the open sentence, if there is one. Any mark but a comma ends the sentence.
    /// </summary>
    public void Mark(Punctuation mark)
    {
        if (HasOpenSentence)
        {
            this[Count - 1].Punctuation = mark;
            if (mark != Punctuation.Comma)
            {
                EndSentence();
            }
        }
    }

    /// <summary>Ends the open sentence, if there is one. Without a mark it is a statement.</summary>
    public void EndSentence()
    {
        if (HasOpenSentence)
        {
            ref QueuedWord last = ref this[Count - 1];
            if (last.Punctuation == Punctuation.None)
            {
                last.Punctuation = Punctuation.Statement;
            }

            last.EndsSentence = true;
            _finished = Count;
        }
    }

    public void RemoveFirst(int count)
    {
        int letters = count < Count ? this[count].Start : _letters.Count;
        _words.RemoveRange(0, count);
        _letters.RemoveRange(0, letters);
        _finished = Math.Max(0, _finished - count);
        foreach (ref QueuedWord word in CollectionsMarshal.AsSpan(_words))
        {
            word.Start -= letters;
        }
    }
}
