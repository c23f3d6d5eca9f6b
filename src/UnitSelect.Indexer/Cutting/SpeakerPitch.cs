using UnitSelect.Dsp;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Cutting;

/// <summary>
/// What a sample of a corpus says about its speaker's pitch, and the <see cref="Polarity"/> below which a recording is
/// upside down.
/// </summary>
internal sealed record SpeakerPitch(PitchRange Range, float[] SortedHertz, double InvertedBelow)
{
    private const double SampleSeconds = 240;

    public float MedianHertz => SortedHertz.Length > 0 ? SortedHertz[SortedHertz.Length / 2] : 150;

    public static SpeakerPitch Measure(IReadOnlyList<LoadedRecording> recordings, BuildMonitor monitor)
    {
        int stride = (int)Math.Ceiling(recordings.Sum(recording => recording.Seconds) / SampleSeconds),
            rate = recordings[0].SampleRate;
        var tracker = new PitchTracker(rate, PitchRange.Wide);
        (float[] Track, double Polarity)[] sample = monitor.Map(
            null,
            [.. recordings.Where((_, i) => i % stride == 0)],
            recording =>
            {
                float[] signal = Pcm16.ToFloat(recording.Samples),
                    track = tracker.Track(signal);
                return (track, Polarity.Measure(signal, rate, track));
            }
        );
        float[] voiced = [.. sample.SelectMany(one => one.Track).Where(hertz => hertz > 0).Order()];
        double invertedBelow = Polarity.Threshold([
            .. sample.Select(one =>
                (one.Polarity, (double)one.Track.Count(hertz => hertz > 0) / PitchTracker.FramesPerSecond)
            ),
        ]);
        return new SpeakerPitch(PitchRange.OfSpeaker(sample.Select(one => one.Track)), voiced, invertedBelow);
    }
}
