using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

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

    // The step of exponent e is 2^(e / 2 − 16).
    private const int ExponentCount = 48;
    private const int ExponentsPerOctave = 2;
    private const int Log2OfFinestStep = -16;

    // The first band's exponent is stored as a change from this one.
    private const int InitialExponent = 16;
    private const int ExponentRiceParameter = 1;

    // The rest of a band's step follows the whole frame's level, which gives the strong bands more bits.
    private const float BandShare = 0.6f;

    // A step much above the band's level would round it all to zero, and leave a hole in the spectrum.
    private const float MostOctavesAboveBand = 0.75f;

    // Gives digital silence a logarithm.
    private const float FloorPower = 1e-14f;

    private readonly Mdct _mdct = new(Hop);
    private readonly float[] _coefficients = new float[Hop];
    private readonly float[] _steps = [.. Enumerable.Range(0, ExponentCount).Select(StepOf)];

    private static ReadOnlySpan<int> BandEnds => [16, 32, 48, 64, 84, 108, 136, 168, 208, Hop];

    /// <summary>
    /// Appends a frame of two hops. Doubling <paramref name="coarseness"/> saves up to a bit per sample.
    /// </summary>
    public void Encode(ReadOnlySpan<float> frame, float coarseness, List<byte> bytes)
    {
        _mdct.Forward(frame, _coefficients);
        var writer = new RiceCode.Writer(bytes);
        float frameLevel = LogLevel(_coefficients);
        var adaptation = new RiceAdaptation();
        int previousExponent = InitialExponent;
        int start = 0;
        foreach (int end in BandEnds)
        {
            ReadOnlySpan<float> band = _coefficients.AsSpan(start..end);
            int exponent = ChooseExponent(LogLevel(band), frameLevel, coarseness);
            writer.Write(exponent - previousExponent, ExponentRiceParameter);
            foreach (float coefficient in band)
            {
                int code = (int)MathF.Round(coefficient / _steps[exponent]);
                writer.Write(code, adaptation.Parameter);
                adaptation.Follow(code);
            }

            previousExponent = exponent;
            start = end;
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
        var adaptation = new RiceAdaptation();
        int exponent = InitialExponent;
        int start = 0;
        foreach (int end in BandEnds)
        {
            exponent += reader.Read(ExponentRiceParameter);
            float step = _steps[exponent];
            foreach (ref float coefficient in coefficients[start..end])
            {
                int code = reader.Read(adaptation.Parameter);
                coefficient = code * step;
                adaptation.Follow(code);
            }

            start = end;
        }

        _mdct.Inverse(_coefficients, frame);
    }

    private static float StepOf(int exponent) => float.Exp2(((float)exponent / ExponentsPerOctave) + Log2OfFinestStep);

    private static int ChooseExponent(float bandLevel, float frameLevel, float coarseness)
    {
        float wanted = float.Lerp(frameLevel, bandLevel, BandShare) + MathF.Log2(coarseness);
        float logStep = Math.Min(bandLevel + MostOctavesAboveBand, wanted);
        int exponent = (int)MathF.Round(ExponentsPerOctave * (logStep - Log2OfFinestStep));
        return Math.Clamp(exponent, 0, ExponentCount - 1);
    }

    // The base-2 logarithm of the root mean square.
    private static float LogLevel(ReadOnlySpan<float> values) =>
        MathF.Log2((TensorPrimitives.SumOfSquares(values) / values.Length) + FloorPower) / 2;

    /// <summary>Fits the Rice parameter to the latest codes, alike in the encoder and the decoder.</summary>
    private struct RiceAdaptation()
    {
        private const int InitialMagnitude = 4;
        private const int LargestParameter = 20;

        // A running mean of the codes' magnitudes, in sixteenths.
        private int _mean = 16 * InitialMagnitude;

        // The logarithm of twice the mean, because folding in the sign doubles a code.
        public readonly int Parameter
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Math.Min(BitOperations.Log2((uint)(_mean + 2) >> 3), LargestParameter);
        }

        // Each code replaces a quarter of the mean.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Follow(int code) => _mean = _mean - (_mean >> 2) + (4 * Math.Max(code, -code));
    }
}
