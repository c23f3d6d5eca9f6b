using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// A word of the document, from <see cref="Start"/> to <see cref="End"/>, with what the tags before it say.
/// </summary>
internal sealed record TaggedWord
{
    public int Start { get; init; }

    public int End { get; init; }

    public MarkedSyllable[]? Syllables { get; init; }

    public string? Class { get; init; }

    public bool IsFocus { get; init; }

    /// <summary>The mark that is to end its sentence.</summary>
    public Punctuation? Modality { get; init; }
}

/// <summary>Takes the tags out of Verbmobil's marked-up text. For one document.</summary>
internal sealed class VerbmobilParser(string document, string name, TiltData data, PhoneSet phones)
{
    private readonly DocumentMessages _messages = new(document, name);

    // What the tags since the last word have said. Its start is that of the first tag.
    private TaggedWord? _pending;

    /// <summary>The document with tags blanked and transcribed words replaced, every character in its place.</summary>
    public char[] Text { get; } = document.ToCharArray();

    public Dictionary<long, Insertion> Insertions { get; } = [];

    /// <summary>The words that have tags, in order.</summary>
    public List<TaggedWord> Words { get; } = [];

    /// <summary>The breaks that BorderProminence tags ask for, in order.</summary>
    public List<GapEvent> Borders { get; } = [];

    public List<string> Warnings => _messages.Warnings;

    /// <exception cref="InputException">A tag is malformed or has no word.</exception>
    public void Parse()
    {
        int at = 0;
        while (at < document.Length)
        {
            at = ReadNext(at);
        }

        if (_pending is not null)
        {
            throw _messages.Error(_pending.Start, "no word follows this tag");
        }
    }

    private static bool IsInWord(char character) => character is not ('{' or '}') && !char.IsWhiteSpace(character);

    /// <summary>Reads a tag, a space or a word, and returns the offset after it.</summary>
    private int ReadNext(int at) =>
        document[at] switch
        {
            '{' => ReadTag(at),
            '}' => throw _messages.Error(at, "this } closes no tag"),
            _ when char.IsWhiteSpace(document[at]) => ReadSpace(at),
            _ => ReadWord(at),
        };

    private int SkipWhile(int at, Func<char, bool> test)
    {
        while (at < document.Length && test(document[at]))
        {
            at++;
        }

        return at;
    }

    private int ReadSpace(int start)
    {
        // A line that holds only tags must not turn into the blank line that ends a sentence, so only the document's
        // own blank lines keep their line ends.
        int end = SkipWhile(start, char.IsWhiteSpace);
        bool hasBlankLine = document.AsSpan(start..end).Count('\n') >= 2;
        if (!hasBlankLine)
        {
            Blank(start, end);
        }

        return end;
    }

    private int ReadWord(int at)
    {
        int next = SkipWhile(at, IsInWord);

        // Punctuation at either end is no part of the word.
        int start = SkipWhile(at, character => IsInWord(character) && !char.IsLetterOrDigit(character));
        int end = next;
        while (end > start && !char.IsLetterOrDigit(document[end - 1]))
        {
            end--;
        }

        if (_pending is not null && start < end)
        {
            AddWord(_pending with { Start = start, End = end });
            _pending = null;
        }

        return next;
    }

    private void AddWord(TaggedWord word)
    {
        Words.Add(word);
        if (word.Syllables is not { } syllables)
        {
            return;
        }

        if (word.End - word.Start > WordQueue.MaxWordLength)
        {
            throw _messages.Error(word.Start, $"a word is limited to {WordQueue.MaxWordLength} characters");
        }

        string spelling = document[word.Start..word.End].ToLowerInvariant();
        Segment[] segments = [.. syllables.SelectMany(syllable => syllable.Segments)];
        Blank(word.Start, word.End);
        Insert(word.End - 1, new Insertion.Pronounced(spelling, segments));
    }

    private int ReadTag(int start)
    {
        Tag tag = SplitTag(start);
        Blank(start, tag.End);
        TaggedWord word = _pending ?? new TaggedWord { Start = start };
        switch (tag.Name.ToLowerInvariant())
        {
            case "transcription":
                _pending = word with { Syllables = ReadTranscription(tag) };
                break;
            case "wordclass":
                _pending = word with { Class = ReadClass(tag) };
                break;
            case "focus":
                _pending = word with { IsFocus = ReadFocus(tag) };
                break;
            case "modality":
                _pending = word with { Modality = ReadModality(tag) };
                break;
            case "borderprominence":
                AddBorder(start, ReadProminence(tag));
                break;
            default:
                _messages.Warn(start, $"the tag '{tag.Name}' is unknown, and is ignored");
                break;
        }

        return tag.End;
    }

    private Tag SplitTag(int start)
    {
        int close = SkipWhile(start, character => character is not ('}' or '\n'));
        int nameEnd = SkipWhile(start, character => character is not (':' or '}' or '\n'));
        string tagName = document[(start + 1)..nameEnd].Trim();

        // A { inside a transcription is the vowel of "rabbit". Anywhere else it opens the next tag.
        bool isTranscription = tagName.Equals("Transcription", StringComparison.OrdinalIgnoreCase);
        bool runsIntoNextTag = !isTranscription && document.AsSpan((start + 1)..close).Contains('{');
        if (close == document.Length || document[close] != '}' || runsIntoNextTag)
        {
            throw _messages.Error(start, "this tag is not closed by } on its line");
        }

        int valueStart = Math.Min(nameEnd + 1, close);
        return new Tag(tagName, document[valueStart..close], valueStart, End: close + 1);
    }

    private MarkedSyllable[] ReadTranscription(Tag tag) =>
        MarkedSyllable.Parse(tag.WrittenValue, data.Sampa, phones, (offset, cause) =>
            _messages.Error(tag.ValueStart + offset, cause)
        );

    private string ReadClass(Tag tag)
    {
        if (data.Classes.ContainsKey(tag.Value))
        {
            return tag.Value;
        }

        string cause = $"the word class '{tag.Value}' is unknown, and counts as {TiltData.DefaultClass}";
        _messages.Warn(tag.ValueStart, cause);
        return TiltData.DefaultClass;
    }

    private bool ReadFocus(Tag tag) =>
        tag.Value switch
        {
            "" or "1" => true,
            "0" => false,
            _ => throw _messages.Error(tag.ValueStart, "Focus must be 0, 1 or without a value"),
        };

    private Punctuation ReadModality(Tag tag) =>
        (Modality)Array.IndexOf(TiltData.Modalities, tag.Value.ToLowerInvariant()) switch
        {
            Modality.Statement => Punctuation.Statement,
            Modality.YesNoQuestion => Punctuation.YesNoQuestion,
            Modality.WhQuestion => Punctuation.WhQuestion,
            _ => throw _messages.Error(tag.ValueStart, "Modality must be Statement, YN-question or Wh-question"),
        };

    private int ReadProminence(Tag tag) =>
        tag.Value is [>= '0' and <= '9']
            ? tag.Value[0] - '0'
            : throw _messages.Error(tag.ValueStart, $"BorderProminence must be from 0 to {Boundaries.MostProminence}");

    /// <summary>Puts the border into the blanks that its tag has left.</summary>
    private void AddBorder(int at, int prominence)
    {
        Borders.Add(new GapEvent(at, prominence * Boundaries.MillisecondsPerStep));
        if (prominence == Boundaries.MostProminence)
        {
            // A blank line ends the sentence.
            "\n\n".CopyTo(Text.AsSpan(at + 1));
        }
        else if (prominence > 0)
        {
            Insert(at + 1, new Insertion.PhraseEnd());
        }
    }

    private void Blank(int start, int end) => Text.AsSpan(start..end).Fill(' ');

    private void Insert(int at, Insertion insertion)
    {
        Text[at] = Insertion.Placeholder;
        Insertions[at] = insertion;
    }

    /// <summary><c>{Name:Value}</c> or <c>{Name}</c>, with its offsets in the document.</summary>
    private readonly record struct Tag(string Name, string WrittenValue, int ValueStart, int End)
    {
        public string Value => WrittenValue.Trim();
    }
}
