using System.Collections.Concurrent;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer.Audio;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Indexer.Loading;

/// <summary>Decodes a corpus to one sample rate, and leaves out what cannot be read.</summary>
internal static class RecordingLoader
{
    /// <summary>The aligner's memory grows with the square of a recording's length.</summary>
    public const int LongestSeconds = 120;

    /// <summary>Without a <paramref name="sampleRate"/>, it takes the one that most recordings have.</summary>
    public static LoadedRecording[] Load(Corpus corpus, BuildMonitor monitor, int? sampleRate = null)
    {
        int rate = sampleRate ?? CommonRate(corpus, monitor);
        var cepstrum = new MelCepstrum(rate);
        var resamplers = new ConcurrentDictionary<int, Resampler>();
        LoadedRecording[] loaded = monitor.Sift(corpus.Folder, monitor.Map<Recording, (LoadedRecording?, LeftOut?)>("Reading audio", corpus.Recordings, recording =>
        {
            try
            {
                AudioClip clip = AudioReader.Read(recording.AudioPath);
                if (clip.Samples.Length > (long)LongestSeconds * clip.SampleRate)
                {
                    return (null, new LeftOut(recording.Id, $"it is longer than {LongestSeconds} s; cut it into sentences"));
                }

                float[] signal = clip.SampleRate == rate ? clip.Samples : resamplers.GetOrAdd(clip.SampleRate, from => new Resampler(from, rate)).Convert(clip.Samples);
                short[] samples = new short[signal.Length];
                Pcm16.FromFloat(signal, samples);
                return samples.AsSpan().ContainsAnyExceptInRange((short)-2, (short)2)
                    ? (new LoadedRecording(recording.Id, recording.Text, samples, rate, cepstrum.Analyze(signal)), null)
                    : (null, new LeftOut(recording.Id, "it is silent"));
            }
            catch (InputException failure)
            {
                return (null, new LeftOut(recording.Id, "its audio cannot be read", Detail: failure.Message));
            }
        }));
        foreach (SkippedRecording skipped in corpus.Skipped)
        {
            monitor.Skipped(new LeftOut(skipped.Id, skipped.Reason));
        }

        return loaded;
    }

    private static int CommonRate(Corpus corpus, BuildMonitor monitor)
    {
        int[] rates = monitor.Map(null, corpus.Recordings, recording => AudioReader.SampleRateOrZero(recording.AudioPath));
        int common = rates.CountBy(rate => rate).MaxBy(pair => (pair.Key > 0 ? pair.Value : 0, pair.Key)).Key;
        return Math.Clamp(common, VoiceDescription.MinSampleRate, VoiceDescription.MaxSampleRate);
    }
}
