using System.Numerics;
using System.Runtime.CompilerServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Finds the angles of the roots of P(z), Q(z) = A(z) ± z⁻⁽ᵖ⁺¹⁾ A(1/z), which alternate on the unit circle.
/// Without its root at z = ∓1, each is a Chebyshev series in x = cos ω, so the roots are sign changes on a grid.
/// </summary>
internal static class LineSpectralFrequencies
{
    private const int CoarseCells = 128;
    private const int FineCells = 4096;

    // A whole number of vectors at any width.
    private const int Lanes = 16;
    private const int Bisections = 8;

    // The first factor by which the poles are moved inwards. Each further try squares it.
    private const double Widening = 0.999;

    private static readonly double[] CoarseGrid = Grid(CoarseCells);
    private static readonly double[] FineGrid = Grid(FineCells);

    /// <summary>
    /// <paramref name="predictor"/> is a[0] = 1 to a[p] of a stable filter of even order up to 32.
    /// <paramref name="lsf"/> receives p angles in radians, ascending in (0, π).
    /// </summary>
    public static void FromPredictor(ReadOnlySpan<double> predictor, Span<float> lsf)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(lsf.Length, predictor.Length - 1);
        if (TryFind(predictor, CoarseGrid, lsf))
        {
            return;
        }

        // Pure tones put roots closer together than even the fine grid or a float can tell apart.
        // Moving the poles inwards separates them, and ends at A(z) = 1 at the latest.
        Span<double> widened = stackalloc double[predictor.Length];
        predictor.CopyTo(widened);
        for (double radius = Widening; !TryFind(widened, FineGrid, lsf); radius *= radius)
        {
            ArgumentOutOfRangeException.ThrowIfZero(radius, nameof(predictor));
            for (int i = 1; i < widened.Length; i++)
            {
                widened[i] *= Math.Pow(radius, i);
            }
        }
    }

    private static bool TryFind(ReadOnlySpan<double> predictor, ReadOnlySpan<double> grid, Span<float> lsf)
    {
        int half = lsf.Length / 2;
        Span<double> series = stackalloc double[half + 1];
        Span<double> roots = stackalloc double[Lanes];

        // The roots of P take the even places, and those of Q the odd ones.
        for (int parity = 0; parity < 2; parity++)
        {
            ToChebyshevSeries(predictor, sign: parity == 0 ? 1 : -1, series);
            if (!TryFindRoots(series, grid, roots))
            {
                return false;
            }

            for (int i = 0; i < half; i++)
            {
                lsf[2 * i + parity] = (float)Math.Acos(roots[i]);
            }
        }

        return AscendFromZeroToPi(lsf);
    }

    // Division by 1 ± z⁻¹ leaves a symmetric polynomial, whose first half is the series, highest term first.
    private static void ToChebyshevSeries(ReadOnlySpan<double> a, int sign, Span<double> series)
    {
        series[0] = 1;
        for (int i = 1; i < series.Length; i++)
        {
            series[i] = a[i] + sign * (a[^i] - series[i - 1]);
        }

        series[^1] /= 2;
    }

    private static bool AscendFromZeroToPi(ReadOnlySpan<float> angles)
    {
        float previous = 0;
        foreach (float angle in angles)
        {
            if (float.IsNaN(angle) || angle <= previous)
            {
                return false;
            }

            previous = angle;
        }

        return previous < MathF.PI;
    }

    private static bool TryFindRoots(ReadOnlySpan<double> series, ReadOnlySpan<double> grid, Span<double> roots)
    {
        Span<double> positive = stackalloc double[Lanes];
        Span<double> negative = stackalloc double[Lanes];
        int found = BracketRoots(series, grid, positive, negative);
        for (int i = 0; i < found; i += Vector<double>.Count)
        {
            Refine(series, new Vector<double>(positive[i..]), new Vector<double>(negative[i..])).CopyTo(roots[i..]);
        }

        return found == series.Length - 1;
    }

    // Each root lies between an x where the series is positive and one where it is not. Returns how many were found.
    private static int BracketRoots(
        ReadOnlySpan<double> series,
        ReadOnlySpan<double> grid,
        Span<double> positive,
        Span<double> negative
    )
    {
        int wanted = series.Length - 1;
        int found = 0;
        Span<double> values = stackalloc double[Lanes];
        bool wasPositive = true;
        for (int start = 0; start < grid.Length && found < wanted; start += Lanes)
        {
            for (int i = 0; i < Lanes; i += Vector<double>.Count)
            {
                Evaluate(series, new Vector<double>(grid[(start + i)..])).CopyTo(values[i..]);
            }

            for (int i = 0; i < Lanes && found < wanted; i++)
            {
                bool isPositive = values[i] > 0;
                if (isPositive != wasPositive)
                {
                    double here = grid[start + i];
                    double before = start + i == 0 ? 1 : grid[start + i - 1];
                    positive[found] = isPositive ? here : before;
                    negative[found] = isPositive ? before : here;
                    wasPositive = isPositive;
                    found++;
                }
            }
        }

        return found;
    }

    // Bisection, then the zero of the chord.
    private static Vector<double> Refine(ReadOnlySpan<double> series, Vector<double> positive, Vector<double> negative)
    {
        for (int step = 0; step < Bisections; step++)
        {
            Vector<double> middle = (positive + negative) * 0.5;
            Vector<long> isPositive = Vector.GreaterThan(Evaluate(series, middle), Vector<double>.Zero);
            positive = Vector.ConditionalSelect(isPositive, middle, positive);
            negative = Vector.ConditionalSelect(isPositive, negative, middle);
        }

        Vector<double> above = Evaluate(series, positive);
        Vector<double> below = Evaluate(series, negative);
        return positive + (negative - positive) * above / (above - below);
    }

    // Clenshaw's recurrence.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Evaluate(ReadOnlySpan<double> series, Vector<double> x)
    {
        Vector<double> twice = x + x;
        Vector<double> last = default;
        Vector<double> beforeLast = default;
        foreach (double coefficient in series[..^1])
        {
            Vector<double> next = twice * last + (new Vector<double>(coefficient) - beforeLast);
            beforeLast = last;
            last = next;
        }

        return x * last + (new Vector<double>(series[^1]) - beforeLast);
    }

    // The far end of each cell, in equal steps of ω. The first cell starts at x = 1, where a stable filter's series is
    // positive.
    private static double[] Grid(int cells) =>
        [.. Enumerable.Range(1, cells).Select(i => double.CosPi((double)i / cells))];
}
