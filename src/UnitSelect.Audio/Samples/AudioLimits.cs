using UnitSelect.Dsp;

namespace UnitSelect.Audio.Samples;

/// <summary>What a recording may be. The limits lie well above real use.</summary>
internal static class AudioLimits
{
    private const int MaxHours = 4;
    private const int MaxChannels = 64;

    public static long MaxFrames(int sampleRate) => Math.Min(MaxHours * 3600L * sampleRate, Array.MaxLength);

    public static void CheckFormat(int sampleRate, int channels)
    {
        if (channels is < 1 or > MaxChannels)
        {
            throw AudioFault.Damaged($"its header gives {channels} channels");
        }

        if (sampleRate is < Resampler.MinRate or > Resampler.MaxRate)
        {
            throw new InvalidDataException(
                $"the sample rate of {sampleRate} Hz is outside {Resampler.MinRate} to {Resampler.MaxRate} Hz"
            );
        }
    }

    public static void CheckLength(long frames, int sampleRate)
    {
        if (frames > MaxFrames(sampleRate))
        {
            throw new InvalidDataException(
                $"the recording is longer than {MaxFrames(sampleRate) / sampleRate / 60} minutes; split it"
            );
        }
    }
}
