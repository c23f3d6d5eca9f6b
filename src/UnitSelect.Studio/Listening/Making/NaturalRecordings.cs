using UnitSelect.Audio.Containers;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>Real speech as stimuli at a test's sample rate. Each fault is a <see cref="RefusalException"/>.</summary>
internal static class NaturalRecordings
{
    private const int CandidatesForEach = 5;

    /// <summary>Draws from the voice's recordings whose length is nearest <paramref name="seconds"/>.</summary>
    public static IEnumerable<Stimulus> FromVoice(Voice voice, int count, double seconds, int rate)
    {
        if (count > 0 && voice.File.Find(Section.Frames) is not null)
        {
            throw BadRequest(
                "the first system's voice is compact, so its recordings are lossy; upload natural recordings instead"
            );
        }

        int[] candidates = [.. NearestInLength(voice, seconds).Take(CandidatesForEach * count)];
        if (candidates.Length < count)
        {
            throw BadRequest(
                $"the first system's voice has only {candidates.Length} recordings "
                    + $"of up to {TestLimits.SampleSeconds} seconds"
            );
        }

        Random.Shared.Shuffle(candidates);
        return candidates.Take(count).Select(recording => FromRecording(voice, recording, rate));
    }

    public static Stimulus FromUpload(Upload upload, int rate)
    {
        try
        {
            using var stream = new MemoryStream(upload.Wav);
            AudioSource source = (upload.Wav.AsSpan().StartsWith("RIFF"u8) ? WavFile.Open(stream) : null)
                ?? throw new InvalidDataException("it is not an uncompressed WAV file");
            CheckFormat(source, rate);

            float[] samples = Downmix.Read(source);
            Stimulus.CheckLength(samples.Length, source.SampleRate, upload.Name);
            DcOffset.Remove(samples, source.SampleRate);
            return Resample(upload.Name, samples, source.SampleRate, rate);
        }
        catch (InvalidDataException fault)
        {
            throw BadRequest($"{Quote(upload.Name)}: {fault.Message}");
        }
        catch (EndOfStreamException)
        {
            throw BadRequest($"{Quote(upload.Name)}: the file is cut short");
        }
    }

    private static void CheckFormat(AudioSource source, int rate)
    {
        AudioLimits.CheckFormat(source.SampleRate, source.Channels);
        if (source.SampleRate < rate)
        {
            throw new InvalidDataException(
                $"at {source.SampleRate} Hz it would sound duller than the systems, which speak at {rate} Hz"
            );
        }
    }

    // The recordings that are short enough for a sample, the nearest first.
    private static IEnumerable<int> NearestInLength(Voice voice, double seconds) =>
        Enumerable
            .Range(0, voice.Inventory.RecordingCount)
            .Where(recording => SecondsOf(voice, recording) <= TestLimits.SampleSeconds)
            .OrderBy(recording => Math.Abs(SecondsOf(voice, recording) - seconds));

    private static Stimulus FromRecording(Voice voice, int recording, int rate)
    {
        short[] samples = voice.ReadAudio(StartOf(voice, recording), StartOf(voice, recording + 1));
        return Resample(voice.Inventory.RecordingName(recording), Pcm16.ToFloat(samples), voice.SampleRate, rate);
    }

    private static double SecondsOf(Voice voice, int recording) =>
        (double)(StartOf(voice, recording + 1) - StartOf(voice, recording)) / voice.SampleRate;

    // In samples of the voice's audio. Each phone has two cuts.
    private static long StartOf(Voice voice, int recording)
    {
        Inventory inventory = voice.Inventory;
        return inventory.Cuts[2 * inventory.Recording(recording).FirstPhone].Sample;
    }

    private static Stimulus Resample(string name, float[] samples, int fromRate, int rate) =>
        new(new Resampler(fromRate, rate).Convert(samples), rate, name);
}
