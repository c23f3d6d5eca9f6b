using UnitSelect.Engine.Targets;
using UnitSelect.Text.Phones;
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

        Phone phone = voice.Inventory.Phones[unit.Target.WantedPhone];
        TimeSpan end = Time(unit.End);
        onPhone(new PhoneTiming(phone.Name, phone.Ipa, _phoneStart, end));
        if (unit.Target.Ends != Boundary.None)
        {
            ReportWord(unit.Target.Word, end);
        }
    }

    private void ReportWord(int word, TimeSpan end)
    {
        string spelling = utterance.Spelling(word).ToString();
        SourceRange source = utterance.Words[word].Source;
        onWord(new WordTiming(spelling, source.Start, source.Length, _wordStart!.Value, end));
        _wordStart = null;
    }

    private TimeSpan Time(long sample) => new(sample * TimeSpan.TicksPerSecond / voice.SampleRate);
}
