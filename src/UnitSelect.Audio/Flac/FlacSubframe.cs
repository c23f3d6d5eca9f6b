using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Flac;

/// <summary>
/// One channel of a FLAC frame: a constant, plain samples, or a linear predictor with its Rice-coded residual.
/// </summary>
internal static class FlacSubframe
{
    private const int Constant = 0;
    private const int Verbatim = 1;
    private const int FirstFixed = 8;
    private const int FirstFitted = 32;

    // Polynomial extrapolation of order 0 to 4, latest sample first.
    private static readonly long[][] FixedPredictors =
    [
        [],
        [1],
        [2, -1],
        [3, -3, 1],
        [4, -6, 4, -1],
    ];

    public static void Read(FlacBits bits, int depth, Span<long> samples)
    {
        int type = (int)bits.Unsigned(7);

        // Low bits that are zero in every sample are not stored.
        long wasted = bits.Unsigned(1) == 1 ? bits.Unary() + 1 : 0;
        Require(wasted < depth);
        depth -= (int)wasted;
        switch (type)
        {
            case Constant:
                samples.Fill(bits.Signed(depth));
                break;
            case Verbatim:
                ReadPlain(bits, depth, samples);
                break;
            default:
                ReadPredicted(bits, type, depth, samples);
                break;
        }

        foreach (ref long sample in samples)
        {
            sample <<= (int)wasted;
        }
    }

    private static void ReadPredicted(FlacBits bits, int type, int depth, Span<long> samples)
    {
        bool isFitted = type is >= FirstFitted and < 2 * FirstFitted;
        int order = isFitted ? type - FirstFitted + 1 : type - FirstFixed,
            shift = 0;
        Require((isFitted || (uint)order < FixedPredictors.Length) && order <= samples.Length);
        ReadPlain(bits, depth, samples[..order]);
        Span<long> predictor = isFitted ? stackalloc long[order] : FixedPredictors[order];
        if (isFitted)
        {
            int precision = (int)bits.Unsigned(4) + 1;
            shift = (int)bits.Signed(5);
            Require(precision < 16 && shift >= 0);
            ReadPlain(bits, precision, predictor);
        }

        ReadResidual(bits, order, samples);
        for (int i = order; i < samples.Length; i++)
        {
            long sum = 0;
            for (int k = 0; k < predictor.Length; k++)
            {
                sum += predictor[k] * samples[i - 1 - k];
            }

            samples[i] += sum >> shift;
        }
    }

    private static void ReadResidual(FlacBits bits, int order, Span<long> samples)
    {
        int parameterBits = 4 + (int)bits.Unsigned(2),
            partitions = 1 << (int)bits.Unsigned(4),
            size = samples.Length / partitions;
        Require(parameterBits <= 5 && size * partitions == samples.Length && size >= order);
        for (int partition = 0; partition < partitions; partition++)
        {
            Span<long> residual = samples[(partition == 0 ? order : partition * size)..((partition + 1) * size)];
            int parameter = (int)bits.Unsigned(parameterBits);
            if (parameter == (1 << parameterBits) - 1)
            {
                ReadPlain(bits, (int)bits.Unsigned(5), residual);
                continue;
            }

            foreach (ref long value in residual)
            {
                long folded = (bits.Unary() << parameter) | bits.Unsigned(parameter);
                value = (folded >> 1) ^ -(folded & 1);
            }
        }
    }

    private static void ReadPlain(FlacBits bits, int width, Span<long> values)
    {
        foreach (ref long value in values)
        {
            value = bits.Signed(width);
        }
    }

    private static void Require(bool isValid)
    {
        if (!isValid)
        {
            throw AudioFault.Damaged("a FLAC frame cannot be decoded");
        }
    }
}
