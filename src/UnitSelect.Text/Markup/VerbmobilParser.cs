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
    private TaggedWord? _pending;

    /// <summary>The document with tags blanked and transcribed words replaced, every character in its place.</summary>
    public char[] Text { get; } = document.ToCharArray();

    public Dictionary<long, Insertion> Insertions { get; } = [];

    /// <summary>In order.</summary>
    public List<TaggedWord> Words { get; } = [];

    /// <summary>In order.</summary>
    public List<GapEvent> Borders { get; } = [];

    public List<string> Warnings => _messages.Warnings;

    /// <exception cref="InputException">A tag is malformed or has no word.</exception>
    public void Parse()
    {
        for (int at = 0; at < document.Length; )
        {
            at =
                document[at] == '{' ? ReadTag(at)
                : document[at] == '}' ? throw _messages.Error(at, "this } closes no tag")
                : char.IsWhiteSpace(document[at]) ? ReadSpace(at)
                : ReadWord(at);
        }

        if (_pending is not null)
        {
            throw _messages.Error(_pending.Start, "no word follows this tag");
        }
    }

    private int Skip(int at, Func<char, bool> test)
    {
        while (at < document.Length && test(document[at]))
        {
            at++;
        }

        return at;
    }

    // A line that holds only tags must not turn into the blank line that ends a sentence.
    private int ReadSpace(int start)
    {
        int end = Skip(start, char.IsWhiteSpace);
        if (document.AsSpan(start..end).Count('\n') < 2)
        {
            Array.Fill(Text, ' ', start, end - start);
        }

        return end;
    }

    private int ReadWord(int at)
    {
        static bool IsInWord(char character) => character is not ('{' or '}') && !char.IsWhiteSpace(character);
        int next = Skip(at, IsInWord);
        (int start, int end) = (Skip(at, character => IsInWord(character) && !char.IsLetterOrDigit(character)), next);
        while (end > start && !char.IsLetterOrDigit(document[end - 1]))
        {
            end--;
        }

        if (_pending is null || start == end)
        {
            return next;
        }

        if (_pending.Syllables is { } syllables)
        {
            string spelling =
                end - start <= WordQueue.MaxWordLength
                    ? document[start..end].ToLowerInvariant()
                    : throw _messages.Error(start, $"a word is limited to {WordQueue.MaxWordLength} characters");
            Array.Fill(Text, ' ', start, end - start);
            Insert(
                end - 1,
                new Insertion.Pronounced(spelling, [.. syllables.SelectMany(syllable => syllable.Segments)])
            );
        }

        Words.Add(_pending with { Start = start, End = end });
        _pending = null;
        return next;
    }

    // A { inside a transcription is the vowel of "rabbit".
    private int ReadTag(int start)
    {
        int close = Skip(start, character => character is not ('}' or '\n')),
            colon = Skip(start, character => character is not (':' or '}' or '\n'));
        string tag = document[(start + 1)..colon].Trim();
        bool isTranscription = tag.Equals("Transcription", StringComparison.OrdinalIgnoreCase);
        if (
            close == document.Length
            || document[close] != '}'
            || (!isTranscription && document.AsSpan((start + 1)..close).Contains('{'))
        )
        {
            throw _messages.Error(start, "this tag is not closed by } on its line");
        }

        Array.Fill(Text, ' ', start, close + 1 - start);
        int at = Math.Min(colon + 1, close);
        string value = document[at..close].Trim();
        TaggedWord word = _pending ?? new TaggedWord { Start = start };
        switch (tag.ToLowerInvariant())
        {
            case "transcription":
                _pending = word with
                {
                    Syllables = MarkedSyllable.Parse(document[at..close], data.Sampa, phones, (offset, cause) =>
                        _messages.Error(at + offset, cause)
                    ),
                };
                break;
            case "wordclass":
                _pending = word with { Class = data.Classes.ContainsKey(value) ? value : TiltData.DefaultClass };
                if (!data.Classes.ContainsKey(value))
                {
                    _messages.Warn(at, $"the word class '{value}' is unknown, and counts as {TiltData.DefaultClass}");
                }

                break;
            case "focus":
                _pending = word with
                {
                    IsFocus = value is "" or "0" or "1"
                        ? value != "0"
                        : throw _messages.Error(at, "Focus must be 0, 1 or without a value"),
                };
                break;
            case "modality":
                _pending = word with { Modality = ModalityOf(value, at) };
                break;
            case "borderprominence":
                AddBorder(
                    start,
                    value is [>= '0' and <= '9']
                        ? value[0] - '0'
                        : throw _messages.Error(at, $"BorderProminence must be from 0 to {Boundaries.MostProminence}")
                );
                break;
            default:
                _messages.Warn(start, $"the tag '{tag}' is unknown, and is ignored");
                break;
        }

        return close + 1;
    }

    private Punctuation ModalityOf(string value, int at) =>
        (Modality)Array.IndexOf(TiltData.Modalities, value.ToLowerInvariant()) switch
        {
            Modality.Statement => Punctuation.Statement,
            Modality.YesNoQuestion => Punctuation.YesNoQuestion,
            Modality.WhQuestion => Punctuation.WhQuestion,
            _ => throw _messages.Error(at, "Modality must be Statement, YN-question or Wh-question"),
        };

    private void AddBorder(int at, int prominence)
    {
        Borders.Add(new GapEvent(at, prominence * Boundaries.MillisecondsPerStep, null));
        if (prominence == Boundaries.MostProminence)
        {
            Array.Fill(Text, '\n', at + 1, 2);
        }
        else if (prominence > 0)
        {
            Insert(at + 1, new Insertion.PhraseEnd());
        }
    }

    private void Insert(int at, Insertion insertion) => (Text[at], Insertions[at]) = (Insertion.Placeholder, insertion);
}
