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
    public static IEnumerable<(string Name, Stimulus Stimulus)> FromVoice(
        Voice voice,
        int count,
        double seconds,
        int rate
    )
    {
        if (count > 0 && voice.File.Find(Section.Frames) is not null)
        {
            throw BadRequest(
                "the first system's voice is compact, so its recordings are lossy; upload natural recordings instead"
            );
        }

        Inventory inventory = voice.Inventory;
        long Start(int recording) => inventory.Cuts[2 * inventory.Recording(recording).FirstPhone].Sample;
        double Seconds(int recording) => (double)(Start(recording + 1) - Start(recording)) / voice.SampleRate;

        int[] candidates =
        [
            .. Enumerable
                .Range(0, inventory.RecordingCount)
                .Where(recording => Seconds(recording) <= TestLimits.SampleSeconds)
                .OrderBy(recording => Math.Abs(Seconds(recording) - seconds))
                .Take(CandidatesForEach * count),
        ];
        Random.Shared.Shuffle(candidates);
        return candidates.Length < count
            ? throw BadRequest(
                $"the first system's voice has only {candidates.Length} recordings of up to {TestLimits.SampleSeconds} seconds"
            )
            : candidates
                .Take(count)
                .Select(recording =>
                    Convert(
                        inventory.RecordingName(recording),
                        Pcm16.ToFloat(voice.ReadAudio(Start(recording), Start(recording + 1))),
                        voice.SampleRate,
                        rate
                    )
                );
    }

    public static (string Name, Stimulus Stimulus) FromUpload(string name, byte[] wav, int rate)
    {
        try
        {
            using var stream = new MemoryStream(wav);
            AudioSource source = (wav.AsSpan().StartsWith("RIFF"u8) ? WavFile.Open(stream) : null)
                ?? throw new InvalidDataException("it is not an uncompressed WAV file");
            AudioLimits.CheckFormat(source.SampleRate, source.Channels);
            if (source.SampleRate < rate)
            {
                throw new InvalidDataException(
                    $"at {source.SampleRate} Hz it would sound duller than the systems, which speak at {rate} Hz"
                );
            }

            float[] samples = Downmix.Read(source);
            Stimulus.CheckLength(samples.Length, source.SampleRate, name);
            DcOffset.Remove(samples, source.SampleRate);
            return Convert(name, samples, source.SampleRate, rate);
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            throw BadRequest(
                $"{Quote(name)}: {(failure is EndOfStreamException ? "the file is cut short" : failure.Message)}"
            );
        }
    }

    private static (string Name, Stimulus Stimulus) Convert(string name, float[] samples, int fromRate, int rate) =>
        (name, new Stimulus(new Resampler(fromRate, rate).Convert(samples), rate, name));
}
