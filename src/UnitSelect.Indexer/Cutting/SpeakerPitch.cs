using MathNet.Numerics.Statistics;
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

    // This stands in for the median of a corpus that has no voiced frame.
    private const float DefaultHertz = 150;

    public float MedianHertz =>
        SortedHertz.Length > 0
            ? SortedArrayStatistics.OrderStatistic(SortedHertz, 1 + (SortedHertz.Length / 2))
            : DefaultHertz;

    public static SpeakerPitch Measure(IReadOnlyList<LoadedRecording> recordings, BuildMonitor monitor)
    {
        int stride = (int)Math.Ceiling(recordings.Sum(recording => recording.Seconds) / SampleSeconds);
        LoadedRecording[] sample = [.. recordings.Where((_, i) => i % stride == 0)];
        var tracker = new PitchTracker(recordings[0].SampleRate, PitchRange.Wide);
        Tracked[] tracked = monitor.Map(null, sample, recording => Track(recording, tracker));

        return new SpeakerPitch(
            Range: PitchRange.OfSpeaker(tracked.Select(each => each.Track)),
            SortedHertz: [.. tracked.SelectMany(each => each.VoicedHertz).Order()],
            InvertedBelow: Polarity.Threshold([.. tracked.Select(each => (each.Polarity, each.VoicedSeconds))])
        );
    }

    private static Tracked Track(LoadedRecording recording, PitchTracker tracker)
    {
        float[] signal = Pcm16.ToFloat(recording.Samples);
        float[] track = tracker.Track(signal);
        return new Tracked(track, Polarity.Measure(signal, recording.SampleRate, track));
    }

    private sealed record Tracked(float[] Track, double Polarity)
    {
        public IEnumerable<float> VoicedHertz => Track.Where(hertz => hertz > 0);

        public double VoicedSeconds => (double)VoicedHertz.Count() / PitchTracker.FramesPerSecond;
    }
}
