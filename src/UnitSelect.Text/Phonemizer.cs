using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect;

/// <summary>
/// Finds the words and phones of plain text, without a voice. Immutable and thread-safe. Loading a language takes time,
/// so make one and keep it.
/// </summary>
public sealed class Phonemizer
{
    private readonly LanguagePack _pack;
    private readonly StageKind? _detail;
    private readonly bool _explains;

    /// <summary>Loads a language.</summary>
    /// <param name="language">The tag of a built-in language, such as <c>en</c>, or the folder of a pack.</param>
    /// <param name="lexiconPath">
    /// A file of pronunciations that add to the language's or replace them. It changes only the words that it lists.
    /// </param>
    /// <exception cref="InputException">The language is unknown, or a file is missing or wrong.</exception>
    public Phonemizer(string language, string? lexiconPath = null)
    {
        ArgumentNullException.ThrowIfNull(language);
        List<string> warnings = [];
        _pack = BuiltInPacks.Find(language) ?? LanguagePack.Load(language);
        if (lexiconPath is not null)
        {
            _pack = _pack.WithUserEntries(UserLexicon.Read(lexiconPath, _pack, warnings.Add));
        }

        Warnings = warnings.AsReadOnly();
    }

    /// <param name="pack">The language.</param>
    /// <param name="detail">An optional kind of rules to apply as well.</param>
    /// <param name="explains">Whether each sentence gets its <see cref="PhonemizedSentence.Explanation"/>.</param>
    internal Phonemizer(LanguagePack pack, StageKind? detail, bool explains)
    {
        _pack = pack;
        _detail = detail;
        _explains = explains;
        Warnings = [];
    }

    /// <summary>Tells of entries of the lexicon that were left out. Each message is fit to show as it is.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a text. What cannot be said is left out with a warning, so no text is an error.</summary>
    /// <param name="text">Plain text. Markup is not interpreted.</param>
    /// <param name="cancellationToken">It is checked before each sentence.</param>
    /// <exception cref="InputException">The pack needs eSpeak NG for a word, and that is missing or fails.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public PhonemizedText Phonemize(string text, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        var reader = new SentenceReader(this);
        return new PhonemizedText([.. reader.Read(text, cancellationToken)], [.. reader.DescribeOmissions("input")]);
    }

    /// <summary>Answers each line of a text with its sentences, and returns the warnings for the whole text.</summary>
    /// <param name="text">No sentence runs on from one of its lines to the next.</param>
    /// <param name="name">What the warnings call the text.</param>
    /// <param name="output">Gets each sentence as soon as it is read.</param>
    /// <param name="format">Writes one sentence.</param>
    /// <param name="separator">Goes between the sentences of a line.</param>
    internal List<string> WriteLines(
        string text,
        string name,
        TextWriter output,
        Func<PhonemizedSentence, string> format,
        string separator
    )
    {
        var reader = new SentenceReader(this);
        List<int> silentLines = [];
        using var lines = new StringReader(text);
        for (int number = 1; lines.ReadLine() is { } line; number++)
        {
            bool hasSpeech = false;
            foreach (PhonemizedSentence sentence in reader.Read(line, CancellationToken.None))
            {
                output.Write(hasSpeech ? separator + format(sentence) : format(sentence));
                hasSpeech = true;
            }

            output.WriteLine();
            if (!hasSpeech && !string.IsNullOrWhiteSpace(line))
            {
                silentLines.Add(number);
            }
        }

        List<string> warnings = reader.DescribeOmissions(name);
        if (silentLines.Count > 0)
        {
            string others = silentLines.Count > 1 ? $" and {silentLines.Count - 1} more" : "";
            warnings.Add($"{name}: there is nothing to say on line {silentLines[0]}{others}");
        }

        return warnings;
    }

    /// <summary>All that changes during a call. Each call has its own, which makes calls thread-safe.</summary>
    private sealed class SentenceReader
    {
        private readonly LanguagePack _pack;
        private readonly UtteranceReader _utterances;
        private readonly Explanation? _explanation;

        public SentenceReader(Phonemizer owner)
        {
            PronunciationLog? log = owner._explains ? new PronunciationLog() : null;
            _pack = owner._pack;
            _utterances = new UtteranceReader(_pack, owner._detail, log);
            _explanation = log is null ? null : new Explanation(_pack, log);
        }

        public IEnumerable<PhonemizedSentence> Read(string text, CancellationToken cancellationToken)
        {
            _utterances.Append(text);
            _utterances.Complete();
            while (true)
            {
                cancellationToken.ThrowIfCancellationRequested();
                var utterance = new Utterance();
                if (!_utterances.TryRead(utterance))
                {
                    yield break;
                }

                yield return new PhonemizedSentence(utterance, _pack.Phones, _explanation?.Of(utterance));
            }
        }

        public List<string> DescribeOmissions(string name) => _utterances.DescribeOmissions(name);
    }
}
