using System.Collections.Concurrent;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer.Audio;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Screening;

namespace UnitSelect.Indexer.Loading;

/// <summary>Decodes a corpus to one sample rate, and leaves out what fails the quick checks.</summary>
internal static class RecordingLoader
{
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
                float[] signal = clip.SampleRate == rate ? clip.Samples : resamplers.GetOrAdd(clip.SampleRate, from => new Resampler(from, rate)).Convert(clip.Samples);
                short[] samples = new short[signal.Length];
                Pcm16.FromFloat(signal, samples);
                var audio = new LoadedRecording(recording.Id, recording.Text, samples, rate, cepstrum.Analyze(signal));

                // Clipping costs a long recording only the pieces that have it.
                return SoundFaults.Find(audio, audio.IsLong ? [] : clip.Samples) is { } fault ? (null, fault) : (audio, null);
            }
            catch (InputException failure)
            {
                return (null, new LeftOut(recording.Id, "its audio cannot be read", AudioReader.SecondsOrZero(recording.AudioPath), failure.Message));
            }
        }));
        foreach (SkippedRecording skipped in corpus.Skipped)
        {
            monitor.Skipped(new LeftOut(skipped.Id, skipped.Reason));
        }

        return monitor.Sift(corpus.Folder, [.. loaded.Zip(ShiftedTexts.Find(loaded), (audio, fault) => (fault is null ? audio : null, fault))]);
    }

    private static int CommonRate(Corpus corpus, BuildMonitor monitor)
    {
        int[] rates = monitor.Map(null, corpus.Recordings, recording => AudioReader.SampleRateOrZero(recording.AudioPath));
        int common = rates.CountBy(rate => rate).MaxBy(pair => (pair.Key > 0 ? pair.Value : 0, pair.Key)).Key;
        return Math.Clamp(common, VoiceDescription.MinSampleRate, VoiceDescription.MaxSampleRate);
    }
}
