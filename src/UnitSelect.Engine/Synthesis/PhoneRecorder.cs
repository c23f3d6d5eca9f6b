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
    private readonly List<(long Start, int Length)> _periods = [];
    private readonly Queue<Segment> _restOfWord = [];
    private readonly Voice _voice;
    private readonly UtteranceSpeaker _speaker;
    private long _end;
    private int _firstPhoneOfWord;

    /// <summary>Make it before the speaker is first read.</summary>
    public PhoneRecorder(Voice voice, UtteranceSpeaker speaker)
    {
        (_voice, _speaker) = (voice, speaker);
        speaker.Observe(Add);
        speaker.ObservePeriods((start, length) => _periods.Add((start, length)));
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
            _phones.Add(new ListedPhone(PhoneList.Silence, Milliseconds(_end = sample)));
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
            Array.ForEach(_speaker.WordAsSaid(unit.Target).Segments(0), _restOfWord.Enqueue);
            _firstPhoneOfWord = _phones.Count;
        }

        Stress stress = _restOfWord.Dequeue().Stress;
        Phone phone = _voice.Inventory.Phones[unit.Target.WantedPhone];
        bool isStressed = stress != Stress.None && phone.Is(PhoneFeatures.Vowel);
        _end = unit.End;
        _phones.Add(new ListedPhone(phone.Name, Milliseconds(_end), Stress: isStressed ? stress : null));
        if (unit.Target.Ends != Boundary.None)
        {
            _phones[_firstPhoneOfWord] = _phones[_firstPhoneOfWord] with { Word = NoteOn(unit.Target) };
        }

        AddPitch();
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

    // A point for each few periods of the phone. The longest and the shortest are left out, as the period at a join is
    // irregular.
    private void AddPitch()
    {
        int points = Math.Clamp(
            (int)Math.Round(Milliseconds(_periods.Sum(period => period.Length)) / MillisecondsPerPoint),
            Math.Min(1, _periods.Count),
            _periods.Count
        );
        for (int point = 0; point < points; point++)
        {
            List<(long Start, int Length)> some = _periods[
                (point * _periods.Count / points)..((point + 1) * _periods.Count / points)
            ];
            int outliers = some.Count > 2 ? 1 : 0;
            double length = some.Select(period => period.Length).Order().Skip(outliers).SkipLast(outliers).Average();
            _pitch.Add(
                new TimedPitch(
                    Milliseconds(some.Average(period => (double)period.Start)),
                    (float)(_voice.SampleRate / length)
                )
            );
        }

        _periods.Clear();
    }
}
