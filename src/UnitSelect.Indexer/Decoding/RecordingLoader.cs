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
        var outcomes = monitor.Map("Reading audio", files, loader.LoadFile);
        LoadedRecording[] loaded = monitor.Sift(corpus.Folder, [.. outcomes.SelectMany(ofFile => ofFile)]);
        foreach (SkippedRecording skipped in corpus.Skipped)
        {
            monitor.Skipped(new LeftOut(skipped.Id, skipped.Reason, Detail: skipped.Detail));
        }

        loaded = SpeakerCheck.OneSpeaker(corpus, loaded, monitor);
        LeftOut?[] shifted = ShiftedTexts.Find(loaded);
        return monitor.Sift(corpus.Folder, [.. loaded.Zip(shifted, Outcomes.KeptUnless)]);
    }

    /// <summary>Of two rates that are equally common, the higher wins.</summary>
    private static int CommonRate(Recording[][] files, BuildMonitor monitor)
    {
        int[] rates = monitor.Map(null, files, file => AudioReader.SampleRateOrZero(file[0].AudioPath));
        IEnumerable<KeyValuePair<int, int>> counts = rates.Where(rate => rate > 0).CountBy(rate => rate);
        int common = counts.DefaultIfEmpty().MaxBy(count => (count.Value, count.Key)).Key;
        return Math.Clamp(common, VoiceDescription.MinSampleRate, VoiceDescription.MaxSampleRate);
    }

    // A long recording is checked for clipping later, piece by piece, so that it loses only the pieces that have it.
    private static (LoadedRecording? Item, LeftOut? Fault) Screen(LoadedRecording audio, float[] signal) =>
        Outcomes.KeptUnless(audio, SoundFaults.Find(audio, audio.IsLong ? [] : signal));

    /// <summary>An outcome for the whole file if any of its entries asks for that, or else for each piece.</summary>
    private (LoadedRecording? Item, LeftOut? Fault)[] LoadFile(Recording[] parts)
    {
        Recording first = Array.Find(parts, part => part.Excerpt is null) ?? parts[0];
        AudioClip clip;
        try
        {
            clip = AudioReader.Read(first.AudioPath);
        }
        catch (InputException failure)
        {
            double seconds = AudioReader.SecondsOrZero(first.AudioPath);
            var fault = new LeftOut(first.FileId, "its audio cannot be read", seconds, failure.Message);
            return [Outcomes.Dropped<LoadedRecording>(fault)];
        }

        LoadedRecording whole = Analyse(first, clip);
        if (first.Excerpt is null)
        {
            return [Screen(whole, clip.Samples)];
        }

        var pieces = ExcerptCutter.Cut(whole, parts);
        return [.. pieces.Select(outcome => outcome.Then(piece => Screen(piece, Pcm16.ToFloat(piece.Samples))))];
    }

    private LoadedRecording Analyse(Recording recording, AudioClip clip)
    {
        float[] signal = clip.SampleRate == _rate ? clip.Samples : ResamplerFrom(clip.SampleRate).Convert(clip.Samples);
        short[] samples = new short[signal.Length];
        Pcm16.FromFloat(signal, samples);
        return new LoadedRecording(recording.FileId, recording.Text, samples, _rate, _cepstrum.Analyze(signal));
    }

    private Resampler ResamplerFrom(int rate) => _resamplers.GetOrAdd(rate, from => new Resampler(from, _rate));
}
