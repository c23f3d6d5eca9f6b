using UnitSelect.Engine.Targets;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// Lists the phones, pauses and pitch of the audio as it is rendered, after every change that was made to them.
/// </summary>
internal sealed class PhoneRecorder
{
    private const int MillisecondsPerPoint = 25;

    private readonly List<ListedPhone> _phones = [];
    private readonly List<TimedPitch> _pitch = [];
    private readonly List<RenderedPeriod> _periodsOfPhone = [];
    private readonly Queue<Segment> _restOfWord = [];
    private readonly Voice _voice;
    private readonly UtteranceSpeaker _speaker;
    private long _end;
    private int _firstPhoneOfWord;

    /// <summary>Make it before the speaker is first read.</summary>
    public PhoneRecorder(Voice voice, UtteranceSpeaker speaker)
    {
        _voice = voice;
        _speaker = speaker;
        speaker.Observe(Add);
        speaker.ObservePeriods((start, length) => _periodsOfPhone.Add(new RenderedPeriod(start, length)));
    }

    /// <summary>Call it once all of the audio has been read.</summary>
    public PhoneList Finish(string name)
    {
        AddSilenceUntil(_speaker.Position);
        return new PhoneList(name, _phones, _pitch);
    }

    private double Milliseconds(double samples) => 1000 * samples / _voice.SampleRate;

    private void AddSilenceUntil(long sample)
    {
        if (sample > _end)
        {
            _end = sample;
            _phones.Add(new ListedPhone(PhoneList.Silence, Milliseconds(_end)));
        }
    }

    private void Add(SpokenUnit unit)
    {
        if (unit.Target.Half == 0)
        {
            AddSilenceUntil(unit.Start);
            return;
        }

        if (_restOfWord.Count == 0)
        {
            BeginWord(unit.Target);
        }

        AddPhone(unit);
        if (unit.Target.Ends != Boundary.None)
        {
            _phones[_firstPhoneOfWord] = _phones[_firstPhoneOfWord] with { Word = NoteOn(unit.Target) };
        }

        AddPitch();
    }

    private void BeginWord(in Target first)
    {
        _firstPhoneOfWord = _phones.Count;
        foreach (Segment segment in _speaker.WordAsSaid(first).Segments(0))
        {
            _restOfWord.Enqueue(segment);
        }
    }

    private void AddPhone(in SpokenUnit secondHalf)
    {
        Stress stress = _restOfWord.Dequeue().Stress;
        Phone phone = _voice.Inventory.Phones[secondHalf.Target.WantedPhone];
        bool isStressed = stress != Stress.None && phone.Is(PhoneFeatures.Vowel);
        _end = secondHalf.End;
        _phones.Add(new ListedPhone(phone.Name, Milliseconds(_end), Stress: isStressed ? stress : null));
    }

    private WordNote NoteOn(in Target last)
    {
        Word word = _speaker.Utterance.Words[last.Word];
        bool isMarked = word.Punctuation != Punctuation.None || last.EndsPhrase;
        return new WordNote(
            _speaker.Utterance.Spelling(last.Word).ToString(),
            word.Class,
            isMarked ? word.Punctuation : null
        );
    }

    // Divides the periods of the phone evenly among its points of pitch.
    private void AddPitch()
    {
        int count = _periodsOfPhone.Count;
        if (count == 0)
        {
            return;
        }

        double voicedMilliseconds = Milliseconds(_periodsOfPhone.Sum(period => period.Length));
        int points = Math.Clamp((int)Math.Round(voicedMilliseconds / MillisecondsPerPoint), 1, count);
        for (int point = 0; point < points; point++)
        {
            int first = point * count / points;
            int end = (point + 1) * count / points;
            _pitch.Add(MeanPitch(_periodsOfPhone[first..end]));
        }

        _periodsOfPhone.Clear();
    }

    // The longest and the shortest period are left out, because the period at a join is irregular.
    private TimedPitch MeanPitch(List<RenderedPeriod> periods)
    {
        int[] lengths = [.. periods.Select(period => period.Length).Order()];
        int[] usual = lengths.Length > 2 ? lengths[1..^1] : lengths;
        double meanStart = periods.Average(period => (double)period.Start);
        return new TimedPitch(Milliseconds(meanStart), (float)(_voice.SampleRate / usual.Average()));
    }

    /// <summary>A pitch period of the output, in samples.</summary>
    private readonly record struct RenderedPeriod(long Start, int Length);
}
