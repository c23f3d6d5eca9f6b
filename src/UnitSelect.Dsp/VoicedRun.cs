using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Consecutive voiced frames of a pitch track: their pitches, from frame <paramref name="First"/> on.
/// </summary>
internal sealed record VoicedRun(int First, float[] Hertz)
{
    public static List<VoicedRun> AllOf(ReadOnlySpan<float> track)
    {
        List<VoicedRun> runs = [];
        for (int frame = 0, first = 0; frame < track.Length; frame++)
        {
            if (track[frame] <= 0)
            {
                first = frame + 1;
            }
            else if (frame + 1 == track.Length || track[frame + 1] <= 0)
            {
                runs.Add(new VoicedRun(first, track[first..(frame + 1)].ToArray()));
            }
        }

        return runs;
    }

    /// <summary>
    /// The samples that its frames stand for, within a clip of <paramref name="length"/> samples. End is exclusive.
    /// </summary>
    public (int Start, int End) Samples(double sampleRate, int length)
    {
        double hop = sampleRate / PitchTracker.FramesPerSecond;
        int start = (int)Math.Clamp((First - 0.5) * hop, 0, length);
        int end = (int)Math.Min((First + Hertz.Length - 0.5) * hop, length);
        return (start, end);
    }

    /// <summary>The period of the highest pitch, in samples.</summary>
    public double ShortestPeriod(double sampleRate) => sampleRate / TensorPrimitives.Max<float>(Hertz);

    /// <summary>
    /// The period in samples at a position in samples: interpolated between frames, held beyond the run.
    /// </summary>
    public double PeriodAt(double position, double sampleRate)
    {
        double frame = Math.Clamp(position * PitchTracker.FramesPerSecond / sampleRate - First, 0, Hertz.Length - 1);
        int before = (int)frame;
        int after = Math.Min(before + 1, Hertz.Length - 1);
        return sampleRate / double.Lerp(Hertz[before], Hertz[after], frame - before);
    }
}
