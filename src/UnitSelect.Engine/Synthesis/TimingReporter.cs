using UnitSelect.Engine.Targets;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>Gathers rendered half-phones into phones and words.</summary>
internal sealed class TimingReporter(
    Voice voice,
    Utterance utterance,
    Action<PhoneTiming> onPhone,
    Action<WordTiming> onWord
)
{
    private TimeSpan _phoneStart;
    private TimeSpan? _wordStart;

    public void Add(SpokenUnit unit)
    {
        if (unit.Target.Half == 0)
        {
            _phoneStart = Time(unit.Start);
            _wordStart ??= _phoneStart;
            return;
        }

        Text.Phones.Phone phone = voice.Inventory.Phones[unit.Target.WantedPhone];
        onPhone(new PhoneTiming(phone.Name, phone.Ipa, _phoneStart, Time(unit.End)));
        if (unit.Target.Ends != Boundary.None)
        {
            SourceRange source = utterance.Words[unit.Target.Word].Source;
            onWord(
                new WordTiming(
                    utterance.Spelling(unit.Target.Word).ToString(),
                    source.Start,
                    source.Length,
                    _wordStart!.Value,
                    Time(unit.End)
                )
            );
            _wordStart = null;
        }
    }

    private TimeSpan Time(long sample) => new(sample * TimeSpan.TicksPerSecond / voice.SampleRate);
}
