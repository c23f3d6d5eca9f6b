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

    /// <summary>Reports the marks of an utterance without words, which is all of the audio.</summary>
    public void AddSilence() => Report(word: 0, isFromEnd: false, sample: 0);

    // Reports the marks that are timed from one end of a word, which lies at this sample.
    private void Report(int word, bool isFromEnd, long sample)
    {
        if (utterance.Delivery is not { } delivery)
        {
            return;
        }

        foreach (Mark mark in delivery.Marks)
        {
            if (mark.Word == word && mark.IsFromEnd == isFromEnd)
            {
                double seconds = ((double)sample / sampleRate) + (mark.Milliseconds / 1000.0);
                onMark(new MarkTiming(mark.Name, TimeSpan.FromSeconds(Math.Max(0, seconds))));
            }
        }
    }
}
