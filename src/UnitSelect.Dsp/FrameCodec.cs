using System.Numerics;
using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Lossy coding of speech in <see cref="Mdct"/> frames that decode on their own. Each band's step follows its level,
/// so the noise stays under the spectrum. A frame is, band by band, the change of the step's exponent and then the
/// coefficients, all in <see cref="RiceCode"/>. Full scale is ±1. Holds scratch memory; not thread-safe.
/// </summary>
internal sealed class FrameCodec
{
    /// <summary>Frame f spans the two hops on either side of sample f × hop.</summary>
    public const int Hop = 256;

    /// <summary>Step e is 2^(e / 2 − 16).</summary>
    private const int Exponents = 48;

    // The rest of a band's step follows the whole frame's level, which gives the strong bands more bits.
    private const float BandShare = 0.6f;

    private readonly Mdct _mdct = new(Hop);
    private readonly float[] _coefficients = new float[Hop];
    private readonly float[] _steps =
    [
        .. Enumerable.Range(0, Exponents).Select(exponent => float.Exp2((exponent / 2f) - 16)),
    ];

    private static ReadOnlySpan<int> BandEnds => [16, 32, 48, 64, 84, 108, 136, 168, 208, Hop];

    /// <summary>
    /// Appends a frame of two hops. Doubling <paramref name="coarseness"/> saves up to a bit per sample.
    /// </summary>
    public void Encode(ReadOnlySpan<float> frame, float coarseness, List<byte> bytes)
    {
        _mdct.Forward(frame, _coefficients);
        var writer = new RiceCode.Writer(bytes);
        float frameLevel = LogLevel(_coefficients);
        int start = 0,
            exponent = Exponents / 3,
            recent = 64;
        foreach (int end in BandEnds)
        {
            // A step much above the band's level would round it all to zero, and leave a hole in the spectrum.
            float level = LogLevel(_coefficients.AsSpan(start..end)),
                wanted = Math.Min(level + 0.75f, float.Lerp(frameLevel, level, BandShare) + MathF.Log2(coarseness));
            int next = Math.Clamp((int)MathF.Round(2 * (wanted + 16)), 0, Exponents - 1);
            writer.Write(next - exponent, 1);
            for (exponent = next; start < end; start++)
            {
                int code = (int)MathF.Round(_coefficients[start] / _steps[exponent]);
                writer.Write(code, Parameter(recent));
                recent = Follow(recent, code);
            }
        }

        writer.Finish();
    }

    /// <summary>
    /// Gives two hops, to be added to the frames on either side. The bytes go on for at least 8 past the frame.
    /// </summary>
    public void Decode(ReadOnlySpan<byte> bytes, Span<float> frame)
    {
        var reader = new RiceCode.Reader(bytes);
        Span<float> coefficients = _coefficients;
        int start = 0,
            exponent = Exponents / 3,
            recent = 64;
        foreach (int end in BandEnds)
        {
            for (float step = _steps[exponent += reader.Read(1)]; start < end; start++)
            {
                int code = reader.Read(Parameter(recent));
                coefficients[start] = code * step;
                recent = Follow(recent, code);
            }
        }

        _mdct.Inverse(_coefficients, frame);
    }

    private static float LogLevel(ReadOnlySpan<float> values) =>
        MathF.Log2((TensorPrimitives.SumOfSquares(values) / values.Length) + 1e-14f) / 2;

    // 16 times a running mean of the magnitudes.
    private static int Follow(int recent, int code) => recent - (recent >> 2) + (4 * Math.Max(code, -code));

    private static int Parameter(int recent) => Math.Min(BitOperations.Log2((uint)(recent + 2) >> 3), 20);
}
