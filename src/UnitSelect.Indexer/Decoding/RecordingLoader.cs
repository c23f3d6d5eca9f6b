using System.Collections.Concurrent;
using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Screening;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Decoding;

/// <summary>Decodes a corpus to one sample rate, and leaves out what fails the quick checks.</summary>
internal sealed class RecordingLoader
{
    private readonly int _rate;
    private readonly MelCepstrum _cepstrum;
    private readonly ConcurrentDictionary<int, Resampler> _resamplers = new();

    private RecordingLoader(int rate)
    {
        _rate = rate;
        _cepstrum = new MelCepstrum(rate);
    }

    /// <summary>Without a <paramref name="sampleRate"/>, it takes the one that most recordings have.</summary>
    /// <exception cref="InputException">
    /// Nothing is usable, or the recordings are clearly of several speakers.
    /// </exception>
    public static LoadedRecording[] Load(Corpus corpus, BuildMonitor monitor, int? sampleRate = null)
    {
        Recording[][] files =
        [
            .. corpus.Recordings.GroupBy(recording => recording.FileId, (_, same) => same.ToArray()),
        ];
        var loader = new RecordingLoader(sampleRate ?? CommonRate(files, monitor));
        LoadedRecording[] loaded = monitor.Sift(
            corpus.Folder,
            [.. monitor.Map("Reading audio", files, loader.LoadFile).SelectMany(outcomes => outcomes)]
        );
        foreach (SkippedRecording skipped in corpus.Skipped)
        {
            monitor.Skipped(new LeftOut(skipped.Id, skipped.Reason, Detail: skipped.Detail));
        }

        loaded = SpeakerCheck.OneSpeaker(corpus, loaded, monitor);
        LeftOut?[] shifted = ShiftedTexts.Find(loaded);
        return monitor.Sift(
            corpus.Folder,
            [.. loaded.Zip(shifted, (audio, fault) => (fault is null ? audio : null, fault))]
        );
    }

    private static int CommonRate(Recording[][] files, BuildMonitor monitor)
    {
        int[] rates = monitor.Map(null, files, file => AudioReader.SampleRateOrZero(file[0].AudioPath));
        int common = rates.CountBy(rate => rate).MaxBy(pair => (pair.Key > 0 ? pair.Value : 0, pair.Key)).Key;
        return Math.Clamp(common, VoiceDescription.MinSampleRate, VoiceDescription.MaxSampleRate);
    }

    // Clipping costs a long recording only the pieces that have it.
    private static (LoadedRecording?, LeftOut?) Screen(LoadedRecording audio, float[] signal) =>
        SoundFaults.Find(audio, audio.IsLong ? [] : signal) is { } fault ? (null, fault) : (audio, null);

    /// <summary>Gets the whole recording, or the excerpts of one file.</summary>
    private (LoadedRecording? Item, LeftOut? Fault)[] LoadFile(Recording[] parts)
    {
        Recording first = parts.MinBy(part => part.Excerpt is not null)!;
        AudioClip clip;
        try
        {
            clip = AudioReader.Read(first.AudioPath);
        }
        catch (InputException failure)
        {
            double seconds = AudioReader.SecondsOrZero(first.AudioPath);
            return [(null, new LeftOut(first.FileId, "its audio cannot be read", seconds, failure.Message))];
        }

        float[] signal =
            clip.SampleRate == _rate
                ? clip.Samples
                : _resamplers.GetOrAdd(clip.SampleRate, from => new Resampler(from, _rate)).Convert(clip.Samples);
        short[] samples = new short[signal.Length];
        Pcm16.FromFloat(signal, samples);
        var whole = new LoadedRecording(first.FileId, first.Text, samples, _rate, _cepstrum.Analyze(signal));
        return first.Excerpt is null
            ? [Screen(whole, clip.Samples)]
            :
            [
                .. ExcerptCutter
                    .Cut(whole, parts)
                    .Select(cut => cut.Item is { } piece ? Screen(piece, Pcm16.ToFloat(piece.Samples)) : cut),
            ];
    }
}
