using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Loading;

/// <summary>A recording in memory, at the voice's sample rate, with its <see cref="MelCepstrum"/> frames.</summary>
internal sealed record LoadedRecording(string Id, string Text, short[] Samples, int SampleRate, float[] Cepstra)
{
    public double Seconds => (double)Samples.Length / SampleRate;

    public int FrameCount => Cepstra.Length / MelCepstrum.Size;

    /// <summary>Coefficient 0 is the level in dB. Frames beyond the ends repeat the nearest.</summary>
    public float Cepstrum(int frame, int coefficient) => Cepstra[(Math.Clamp(frame, 0, FrameCount - 1) * MelCepstrum.Size) + coefficient];

    public float MeanCepstrum(double start, double end, int coefficient) => FrameMean.Of(Cepstra.AsSpan(coefficient), MelCepstrum.Size, start, end);
}
