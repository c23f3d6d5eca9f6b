using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Flac;

/// <summary>
/// One channel of a FLAC frame: a constant, plain samples, or a linear predictor with its Rice-coded residual.
/// </summary>
internal static class FlacSubframe
{
    // The types of subframe. Those of a predictor count up with its order.
    private const int Constant = 0;
    private const int Verbatim = 1;
    private const int FirstFixed = 8;
    private const int FirstFitted = 32;
    private const int LastFitted = 63;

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
        long wasted = bits.Flag() ? bits.Unary() + 1 : 0;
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
            case >= FirstFitted and <= LastFitted:
                ReadFitted(bits, order: type - FirstFitted + 1, depth, samples);
                break;
            default:
                ReadFixed(bits, order: type - FirstFixed, depth, samples);
                break;
        }

        foreach (ref long sample in samples)
        {
            sample <<= (int)wasted;
        }
    }

    private static void ReadFixed(FlacBits bits, int order, int depth, Span<long> samples)
    {
        Require(order >= 0 && order < FixedPredictors.Length && order <= samples.Length);
        ReadPlain(bits, depth, samples[..order]);
        ReadResidual(bits, order, samples);
        AddPrediction(FixedPredictors[order], shift: 0, samples);
    }

    private static void ReadFitted(FlacBits bits, int order, int depth, Span<long> samples)
    {
        Require(order <= samples.Length);
        ReadPlain(bits, depth, samples[..order]);
        int precision = (int)bits.Unsigned(4) + 1;
        int shift = (int)bits.Signed(5);
        Require(precision < 16 && shift >= 0);
        Span<long> predictor = stackalloc long[order];
        ReadPlain(bits, precision, predictor);
        ReadResidual(bits, order, samples);
        AddPrediction(predictor, shift, samples);
    }

    // Turns the residual, which follows as many plain samples as the predictor is long, into samples.
    private static void AddPrediction(ReadOnlySpan<long> predictor, int shift, Span<long> samples)
    {
        for (int i = predictor.Length; i < samples.Length; i++)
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
        int parameterBits = 4 + (int)bits.Unsigned(2);
        int partitions = 1 << (int)bits.Unsigned(4);
        int size = samples.Length / partitions;
        Require(parameterBits <= 5 && size * partitions == samples.Length && size >= order);
        for (int partition = 0; partition < partitions; partition++)
        {
            int start = partition == 0 ? order : partition * size;
            ReadPartition(bits, parameterBits, samples[start..((partition + 1) * size)]);
        }
    }

    private static void ReadPartition(FlacBits bits, int parameterBits, Span<long> residual)
    {
        // A Rice parameter of all ones announces plain values, and is followed by their width.
        int parameter = (int)bits.Unsigned(parameterBits);
        if (parameter == (1 << parameterBits) - 1)
        {
            ReadPlain(bits, (int)bits.Unsigned(5), residual);
            return;
        }

        foreach (ref long value in residual)
        {
            long folded = (bits.Unary() << parameter) | bits.Unsigned(parameter);
            value = (folded >> 1) ^ -(folded & 1);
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
