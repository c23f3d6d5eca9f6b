using System.Buffers;
using System.Net;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Settings;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;

namespace UnitSelect.Studio.Workbench;

/// <summary>A spoken word of a take.</summary>
/// <param name="Spelling">As spoken, in lower case.</param>
/// <param name="Phones">In the take's notation.</param>
/// <param name="Source">Where it is written.</param>
/// <param name="Punctuation">What follows it.</param>
/// <param name="OpensSentence">Whether it is the first of an utterance, into which no pin reaches from before.</param>
/// <param name="Places">The indexes of its units in the take.</param>
/// <param name="Pin">The pin that has taken it, with words numbered in the take.</param>
internal sealed record TakeWord(
    string Spelling,
    string Phones,
    SourceRange Source,
    Punctuation Punctuation,
    bool OpensSentence,
    IndexRange Places,
    PlacedPin? Pin
);

/// <summary>
/// One text spoken whole, with every choice that was made. A unit's index in it is its place. Usable while its call is
/// open; not thread-safe.
/// </summary>
internal sealed class Take
{
    public const int MaxSeconds = 60;

    private const string Name = "text";

    private readonly ArrayBufferWriter<short> _samples = new();
    private readonly List<SpokenUnit> _units = [];
    private readonly List<TakeWord> _words = [];
    private readonly UtteranceSpeaker _speaker;

    private Take(Synthesizer synthesizer, UtteranceSpeaker speaker, string text)
    {
        _speaker = speaker;
        Voice = synthesizer.Voice;
        Text = text;
        Notation = new PhoneNotation(synthesizer);
        speaker.Observe(AddUnit);
    }

    public Voice Voice { get; }

    public string Text { get; }

    public PhoneNotation Notation { get; }

    /// <summary>At the voice's own rate.</summary>
    public ReadOnlySpan<short> Samples => _samples.WrittenSpan;

    public IReadOnlyList<SpokenUnit> Units => _units;

    public IReadOnlyList<TakeWord> Words => _words;

    /// <summary>Has the take's weights and bans.</summary>
    public UnitSearch Search => _speaker.Search;

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>
    /// SSML is told from plain text as <c>speak</c> tells it. Nothing else may use <paramref name="synthesizer"/>.
    /// </summary>
    /// <exception cref="RefusalException">The text is malformed, or its audio too long.</exception>
    public static async Task<Take> MakeAsync(SpeechCall call, Synthesizer synthesizer, string text)
    {
        InputFormat format = SsmlReader.Recognises(text) ? InputFormat.Ssml : InputFormat.Text;
        using SpeechStream speech = SpeechCall.Start(synthesizer, text, format, Name);
        var take = new Take(synthesizer, speech.Pipeline.Speaker, text);
        await call.ReadAsync(speech, samples => take.AddSamples(samples, speech.SampleRate));
        take.Warnings = [.. synthesizer.Warnings, .. speech.Notices, .. speech.Omitted(Name)];
        return take;
    }

    /// <summary>The index of the word that holds a place.</summary>
    public int WordAt(int place) => _words.FindIndex(word => place < word.Places.End);

    /// <summary>The unit after a place, or null at the end of a phrase.</summary>
    public SpokenUnit? After(int place) => _units[place].Target.EndsPhrase ? null : _units[place + 1];

    private void AddSamples(ReadOnlySpan<short> samples, int sampleRate)
    {
        _samples.Write(samples);
        if (_samples.WrittenCount > MaxSeconds * sampleRate)
        {
            throw new RefusalException(
                HttpStatusCode.RequestEntityTooLarge,
                $"the speech is limited to {MaxSeconds} seconds; work on a part of the text"
            );
        }
    }

    private void AddUnit(SpokenUnit unit)
    {
        _units.Add(unit);
        if (unit.Target.Ends != Boundary.None)
        {
            _words.Add(WordEndingWith(unit));
        }
    }

    private TakeWord WordEndingWith(SpokenUnit unit)
    {
        Utterance utterance = _speaker.Utterance;
        int index = unit.Target.Word;
        Word word = utterance.Words[index];
        int firstPlace = _words.Count == 0 ? 0 : _words[^1].Places.End;
        return new TakeWord(
            Spelling: utterance.Spelling(index).ToString(),
            Phones: Notation.Write(_speaker.WordAsSaid(unit.Target), word: 0),
            word.Source,
            word.Punctuation,
            OpensSentence: index == 0,
            Places: new IndexRange(firstPlace, _units.Count),
            PinOn(index)
        );
    }

    // The speaker numbers words within their utterance, and a take numbers them throughout.
    private PlacedPin? PinOn(int index)
    {
        if (_speaker.Pins?.PinOn(index) is not { } placed)
        {
            return null;
        }

        int wordsBeforeUtterance = _words.Count - index;
        return placed with { FirstWord = wordsBeforeUtterance + placed.FirstWord };
    }
}
