namespace UnitSelect.Dsp;

/// <summary>Consecutive voiced frames of a pitch track, from <paramref name="First"/> to <paramref name="Last"/> inclusive.</summary>
internal readonly record struct VoicedRun(int First, int Last)
{
    public static List<VoicedRun> AllOf(ReadOnlySpan<float> track)
    {
        List<VoicedRun> runs = [];
        for (int frame = 0, first = 0; frame < track.Length; frame++)
        {
            if (!(track[frame] > 0))
            {
                first = frame + 1;
            }
            else if (frame + 1 == track.Length || !(track[frame + 1] > 0))
            {
                runs.Add(new VoicedRun(first, frame));
            }
        }

        return runs;
    }

    /// <summary>The samples that its frames stand for, within a clip of <paramref name="length"/> samples. End is exclusive.</summary>
    public (int Start, int End) Samples(double sampleRate, int length)
    {
        double hop = sampleRate / PitchTracker.FramesPerSecond;
        return ((int)Math.Clamp((First - 0.5) * hop, 0, length), (int)Math.Min((Last + 0.5) * hop, length));
    }

    /// <summary>The period in samples at a position in samples: interpolated between frames, held beyond the run.</summary>
    public double PeriodAt(double position, double sampleRate, ReadOnlySpan<float> track)
    {
        double frame = Math.Clamp(position * PitchTracker.FramesPerSecond / sampleRate, First, Last);
        int before = (int)frame;
        return sampleRate / double.Lerp(track[before], track[Math.Min(before + 1, Last)], frame - before);
    }
}
