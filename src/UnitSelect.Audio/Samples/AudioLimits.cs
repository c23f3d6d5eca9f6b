using UnitSelect.Dsp;

namespace UnitSelect.Audio.Samples;

/// <summary>What a recording may be. The limits lie well above real use.</summary>
internal static class AudioLimits
{
    private const int Hours = 4;
    private const int Channels = 64;

    public static long Frames(int sampleRate) => Math.Min(Hours * 3600L * sampleRate, Array.MaxLength);

    public static void CheckFormat(int sampleRate, int channels)
    {
        if (channels is < 1 or > Channels)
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
        if (frames > Frames(sampleRate))
        {
            throw new InvalidDataException(
                $"the recording is longer than {Frames(sampleRate) / sampleRate / 60} minutes; split it"
            );
        }
    }
}
