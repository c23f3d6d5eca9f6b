using UnitSelect.Engine.Targets;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>Gives the marks of utterances their times as the words beside them are rendered.</summary>
internal sealed class MarkReporter(int sampleRate, Utterance utterance, Action<MarkTiming> onMark)
{
    private bool _isInWord;

    public void Add(SpokenUnit unit)
    {
        if (!_isInWord)
        {
            Report(unit.Target.Word, isFromEnd: false, unit.Start);
        }

        _isInWord = unit.Target.Ends == Boundary.None;
        if (!_isInWord)
        {
            Report(unit.Target.Word, isFromEnd: true, unit.End);
        }
    }

    /// <summary>For an utterance without words, which is all of the audio.</summary>
    public void AddSilence() => Report(0, isFromEnd: false, 0);

    private void Report(int word, bool isFromEnd, long sample)
    {
        foreach (
            Mark mark in utterance.Delivery?.Marks.Where(mark => mark.Word == word && mark.IsFromEnd == isFromEnd) ?? []
        )
        {
            onMark(
                new MarkTiming(
                    mark.Name,
                    TimeSpan.FromSeconds(Math.Max(0, ((double)sample / sampleRate) + (mark.Milliseconds / 1000.0)))
                )
            );
        }
    }
}
