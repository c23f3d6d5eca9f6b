using System.Runtime.InteropServices;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Engine.Words;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Lattices;

/// <summary>
/// The targets of every way to say an utterance, linked as a lattice. They are made one phone at a time, so that the
/// first audio waits for few of them. Not thread-safe.
/// </summary>
internal sealed class TargetSequence
{
    private readonly Voice _voice;
    private readonly Weights _weights;
    private readonly Utterance _utterance;
    private readonly TargetShaper _shaper;
    private readonly PhoneLattice _phones;
    private readonly List<PhoneArc> _arcs = [];
    private readonly bool _usesWords;

    // The first phones of the recordings that best fit one way of saying the current word.
    private readonly int[] _instances = new int[Target.MostWordUnits];
    private int _instanceCount;
    private Way? _instancesWay;

    private float _stretch;
    private int _word;
    private int _nextArc;

    public TargetSequence(Voice voice, Weights weights, Utterance utterance, FittedRepairs? repairs = null)
    {
        _voice = voice;
        _weights = weights;
        _usesWords = weights[TargetWord.Subcost.Key] + weights[JoinWord.Subcost.Key] > 0;
        _utterance = utterance;
        _shaper = new TargetShaper(utterance);
        Words = new WordLattice(voice.Inventory, FreedomOf(weights), utterance);
        _phones = new PhoneLattice(Words, utterance, voice.Inventory.Phones, weights);
        Pins = repairs is null ? null : new PinPlacer(voice.Inventory, repairs, utterance, Words);
    }

    public WordLattice Words { get; }

    /// <summary>Null without repairs.</summary>
    public PinPlacer? Pins { get; }

    /// <summary>Forgets what was spoken. Once the utterance is empty, no target follows.</summary>
    public void Reset()
    {
        Words.Reset();
        Pins?.Reset();
        _arcs.Clear();
        _nextArc = 0;
    }

    /// <summary>Starts on what the utterance holds now, which is at least one word.</summary>
    public void Begin(ProsodyControls? controls = null)
    {
        controls ??= ProsodyControls.Plain;
        _shaper.Begin(controls);
        Words.Begin(_shaper.HasPlan);
        Pins?.Begin();
        bool hasOwnTune = _shaper.OverridesQuestionRise || Words.IsRecorded;
        _phones.Begin(hasOwnTune ? 0 : (float)_weights[Setting.QuestionRise]);
        _arcs.Clear();
        _stretch = controls.Stretch;
        _word = -1;
        _nextArc = 0;
    }

    /// <summary>Builds both halves of the next phone; false if there is none.</summary>
    public bool TryNext(Span<Target> halves)
    {
        if (_nextArc == _arcs.Count && !TryNextWord())
        {
            return false;
        }

        ref readonly PhoneArc arc = ref CollectionsMarshal.AsSpan(_arcs)[_nextArc];
        _nextArc++;
        int phoneCount = Words.PhoneCount(_word, arc.Way.Pronunciation);
        _voice.Targets.Build(arc.Context, halves);
        ApplyProsody(arc, phoneCount, halves);
        OfferRecordedUnits(arc, phoneCount, halves);
        Pins?.Apply(_word, arc.Offset, halves);
        LinkHalves(arc, hasRivals: _arcs.Count > phoneCount, halves);
        foreach (ref Target half in halves)
        {
            half.Word = _word;
            half.Pronunciation = arc.Way.Pronunciation;
            half.Neighbours = arc.Neighbours;
        }

        halves[1].Ends = arc.Offset < phoneCount - 1 ? Boundary.None : BoundaryAfter(arc.Way);
        return true;
    }

    // Whole diphones are ranked with the one target that follows, so they leave no choice.
    private static WordFreedom FreedomOf(Weights weights) =>
        new(
            ReplaysSentences: weights[Setting.RecordedSentences] > 0,
            VariesPronunciations: !weights.WholeDiphones && weights[Setting.Pronunciations] > 0,
            VariesPauses: !weights.WholeDiphones && weights[Setting.Pauses] > 0
        );

    private bool TryNextWord()
    {
        if (_word + 1 >= _utterance.Words.Length)
        {
            return false;
        }

        _word++;
        _arcs.Clear();
        _arcs.AddRange(_phones.ArcsOf(_word));
        _nextArc = 0;
        _instancesWay = null;
        return true;
    }

    private void ApplyProsody(in PhoneArc arc, int phoneCount, Span<Target> halves)
    {
        // Markup styles the front end's phones. Those of another pronunciation take the style at the same place.
        (int start, int end) = _utterance.PhonesOf(_word);
        int styledPhone = start + (arc.Offset * (end - start) / phoneCount);
        _shaper.Steer(styledPhone, halves);
        arc.Rise.Apply(arc.Offset, ref halves[0]);
        arc.Rise.Apply(arc.Offset, ref halves[1]);
        if (_shaper.IsActive)
        {
            _shaper.Shape(styledPhone, halves);
            halves[1].Pause = _shaper.PauseAfter(_word);
        }
    }

    private void OfferRecordedUnits(in PhoneArc arc, int phoneCount, Span<Target> halves)
    {
        if (Words.TakeOf(_word, arc.Way.Pronunciation) is { } take)
        {
            halves[0].Recorded = 2 * (take.FirstPhone + arc.Offset);
            halves[1].Recorded = halves[0].Recorded + 1;
            halves[1].Pause ??= PauseOf(take);
        }

        if (_usesWords && _instancesWay != arc.Way)
        {
            _instanceCount = Words.BestInstances(_word, arc.Way.Pronunciation, arc.Way.Pauses, _instances);
            _instancesWay = arc.Way;
        }

        Target.OfferWords(_instances.AsSpan(0, _instanceCount), arc.Offset, phoneCount, halves);
    }

    // Null after a sentence, where the pause depends on what is spoken next.
    private Pause? PauseOf(RecordedWord take)
    {
        if (_word == _utterance.Words.Length - 1 || !take.Is(WordPlace.BeforePause))
        {
            return null;
        }

        // The pause is the phone after the word, and has two units like any other.
        ReadOnlySpan<Cut> cuts = _voice.Inventory.Cuts[(2 * (take.FirstPhone + take.PhoneCount))..];
        float milliseconds = 1000f * (cuts[2].Sample - cuts[0].Sample) / _voice.SampleRate;
        return new Pause(_stretch * milliseconds, EndsAudio: false, IsRecorded: true);
    }

    // Ways can be compared only where all of them have reached the end of the word.
    private void LinkHalves(in PhoneArc arc, bool hasRivals, Span<Target> halves)
    {
        int middle = _phones.NewNode();
        bool isLastArc = _nextArc == _arcs.Count;
        bool mayRunOn = Words.PausingAfter(_word).IsOpen;
        halves[0].Link = new Link(arc.Link.From, middle, arc.Link.Toll, hasRivals, mayRunOn);
        halves[1].Link = new Link(middle, arc.Link.To, Toll: 0, hasRivals && !isLastArc, mayRunOn);
    }

    private Boundary BoundaryAfter(Way way)
    {
        if (!way.IsBeforePause)
        {
            return Boundary.Word;
        }

        return _utterance.Words[_word].Punctuation < Punctuation.Statement ? Boundary.Phrase : Boundary.Sentence;
    }
}
