using UnitSelect.Text.Layout;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text;

/// <summary>
/// Turns text into utterances as it arrives. The utterances do not depend on how the text was cut into pieces, and
/// no text is an error. Reusable, and allocates nothing once its buffers have grown; not thread-safe.
/// </summary>
internal sealed class UtteranceReader
{
    private readonly WordQueue _words = new();
    private readonly Omissions _omissions = new();
    private readonly LanguagePack _pack;
    private readonly Scanner _scanner;
    private readonly Normalizer _normalizer;
    private readonly Phraser _phraser;
    private readonly UtteranceWriter _writer;

    /// <param name="pack">The language.</param>
    /// <param name="detail">An optional kind of rules to apply as well.</param>
    /// <param name="log">Learns where the phones of each utterance came from.</param>
    public UtteranceReader(LanguagePack pack, StageKind? detail = null, PronunciationLog? log = null)
    {
        _pack = pack;
        _scanner = new Scanner(pack, _omissions);
        _normalizer = new Normalizer(pack, _scanner, _words, _omissions);
        _phraser = new Phraser(pack.Grammar, _words);
        _writer = new UtteranceWriter(pack, _words, detail, log);
    }

    /// <inheritdoc cref="Scanner.Mode"/>
    public TextMode Mode
    {
        get => _scanner.Mode;
        set => _scanner.Mode = value;
    }

    /// <summary>The first few distinct characters that had no reading since the last reset; empty if none.</summary>
    public string UnspokenCharacters => _omissions.Characters;

    /// <inheritdoc cref="Omissions.SkippedLength"/>
    public long SkippedLength => _omissions.SkippedLength;

    /// <summary>Every utterance of a whole text, each a new object.</summary>
    public static List<Utterance> ReadAll(string text, LanguagePack pack, StageKind? detail = null) =>
        new UtteranceReader(pack, detail).ReadWhole(text);

    /// <summary>Every utterance of a whole text, each a new object. The reader must be fresh or reset.</summary>
    /// <param name="insertions">
    /// What the placeholders in the text stand for, by their position. Text that comes with these, even with none, is
    /// <see cref="TextMode.Parsed"/>.
    /// </param>
    public List<Utterance> ReadWhole(string text, IReadOnlyDictionary<long, Insertion>? insertions = null)
    {
        if (insertions is not null)
        {
            Mode = TextMode.Parsed;
        }

        if (_pack.Espeak is not null)
        {
            AnnounceWords(text, insertions?.Values ?? []);
        }

        _normalizer.Insertions = insertions;
        Append(text);
        Complete();
        List<Utterance> utterances = [];
        for (var next = new Utterance(); TryRead(next); next = new Utterance())
        {
            utterances.Add(next);
        }

        return utterances;
    }

    /// <summary>Only copies the text: the work is done sentence by sentence in <see cref="TryRead"/>.</summary>
    public void Append(ReadOnlySpan<char> text) => _scanner.Append(text);

    /// <summary>Says that no more text follows, which ends the last sentence.</summary>
    public void Complete() => _scanner.Complete();

    /// <summary>
    /// Fills the utterance with the next sentence, or part of a long one. False if more text is needed or all is read.
    /// </summary>
    public bool TryRead(Utterance utterance)
    {
        utterance.Clear();
        while (!_words.HasSentence && _words.Count <= Phraser.MaxWords)
        {
            if (!_normalizer.TryAdvance())
            {
                return false;
            }
        }

        int count = _phraser.PlanUtterance();
        _writer.Write(count, utterance);
        _words.RemoveFirst(count);
        return true;
    }

    /// <summary>Warnings of what was left out since the last reset. They call the text by that name.</summary>
    public List<string> DescribeOmissions(string name)
    {
        List<string> warnings = [];
        if (UnspokenCharacters.Length > 0)
        {
            warnings.Add($"{name}: these characters have no reading and were left out: {UnspokenCharacters}");
        }

        if (SkippedLength > 0)
        {
            warnings.Add($"{name}: {SkippedLength} characters were left out of words or numbers too long to say");
        }

        return warnings;
    }

    /// <summary>Forgets all text, and counts source positions from zero again.</summary>
    public void Reset()
    {
        _scanner.Reset();
        _normalizer.Reset();
        _omissions.Clear();
        _words.RemoveFirst(_words.Count);
    }

    /// <summary>Lets eSpeak NG pronounce the words of all the sentences together.</summary>
    private void AnnounceWords(string text, IEnumerable<Insertion> insertions)
    {
        IEnumerable<string> letters = insertions.OfType<Insertion.Letter>().Select(letter => $"{letter.Name}");
        _writer.Expect([.. CorpusWords.Of([text], _pack, Mode), .. letters]);
    }
}
