using System.Globalization;
using System.Text.RegularExpressions;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Reads the values of SSML attributes. Each method gives null for a value that it does not know. A name such as "slow"
/// is relative to the voice, and a change such as "+10%" to the current value.
/// </summary>
internal static partial class SsmlValues
{
    public const float SilentDecibels = -100;
    public const float MediumBreakMilliseconds = 300;
    public const float ModerateEmphasis = 1;

    /// <summary>The limit on a break or a duration.</summary>
    public const float LongestMilliseconds = 600_000;

    // What each step from x-low to x-high adds.
    private const float SemitonesPerStep = 2.5f;
    private const float RangePerStep = 0.4f;

    // A range in semitones or hertz counts against a usual one of half an octave.
    private const float UsualRangeSemitones = 6;
    private const float UsualRangeShareOfMedian = 0.35f;

    // A volume without a unit lies on a scale of amplitude, on which this is the voice's own.
    private const float FullVolume = 100;
    private const float DecibelsPerTenfold = 20;

    // It keeps the logarithm of a ratio finite.
    private const float LeastRatio = 1e-5f;

    /// <summary>Gives a plus to a percentage that has no sign, if it is at most <paramref name="greatest"/>.</summary>
    public static string AsRise(string value, float greatest) =>
        ParseQuantity(value) is { Unit: "%", IsChange: false } percent && percent.Number <= greatest
            ? $"+{value.Trim()}"
            : value;

    /// <summary>A number without a unit is in milliseconds, as it is for Azure.</summary>
    public static float? Milliseconds(string value) =>
        ParseQuantity(value) switch
        {
            { Unit: "ms" or "", Number: >= 0 } time => time.Number,
            { Unit: "s", Number: >= 0 } time => 1000 * time.Number,
            _ => null,
        };

    public static float? BreakMilliseconds(string strength) =>
        strength switch
        {
            "none" => 0,
            "x-weak" => 80,
            "weak" => 150,
            "medium" => MediumBreakMilliseconds,
            "strong" => 500,
            "x-strong" => 900,
            _ => null,
        };

    public static float? Emphasis(string level) =>
        level switch
        {
            "strong" => 1.5f,
            "moderate" => ModerateEmphasis,
            "none" => 0,
            "reduced" => -0.6f,
            _ => null,
        };

    public static float? Speed(string value, float current) =>
        value switch
        {
            "x-slow" => 0.6f,
            "slow" => 0.8f,
            "medium" or "default" => 1,
            "fast" => 1.25f,
            "x-fast" => 1.6f,
            _ => current * Factor(value),
        };

    /// <summary>The pitch, from the voice's median.</summary>
    public static float? Semitones(string value, float current, float medianHertz)
    {
        if (Step(value) is int step)
        {
            return step * SemitonesPerStep;
        }

        return ParseQuantity(value) switch
        {
            { Unit: "st" } shift => current + shift.Number,
            { Unit: "hz", IsChange: true } shift => InSemitones(
                SemitoneScale.ToRatio(current) + (shift.Number / medianHertz)
            ),
            { Unit: "hz" } pitch => InSemitones(pitch.Number / medianHertz),
            _ => current + InSemitones(Factor(value)),
        };
    }

    /// <summary>The factor on the distance from the median pitch.</summary>
    public static float? Range(string value, float current, float medianHertz)
    {
        if (Step(value) is int step)
        {
            return 1 + (step * RangePerStep);
        }

        return ParseQuantity(value) switch
        {
            { Unit: "st" } range => range.AppliedTo(current, UsualRangeSemitones),
            { Unit: "hz" } range => range.AppliedTo(current, UsualRangeShareOfMedian * medianHertz),
            _ => current * Factor(value),
        };
    }

    public static float? Decibels(string value, float current) =>
        value switch
        {
            "silent" => SilentDecibels,
            "x-soft" => -12,
            "soft" => -6,
            "medium" or "default" => 0,
            "loud" => 3,
            "x-loud" => 6,
            _ => NumericDecibels(value, current),
        };

    /// <summary>Pairs such as <c>(50%,+2st)</c>, as shifts from <paramref name="current"/>.</summary>
    public static ContourShift[]? Contour(string value, float current, Func<string, float?> parsePitch)
    {
        List<ContourShift> points = [];
        foreach (Match pair in Pair().Matches(value))
        {
            Quantity? place = ParseQuantity(pair.Groups[1].Value);
            float? pitch = parsePitch(pair.Groups[2].Value.Trim());
            if (place is not { Unit: "%" } percent || pitch is null)
            {
                return null;
            }

            points.Add(new ContourShift(percent.Number / 100, pitch.Value - current));
        }

        return points.Count == 0 ? null : [.. points.OrderBy(point => point.Share)];
    }

    private static float? NumericDecibels(string value, float current) =>
        ParseQuantity(value) switch
        {
            { Unit: "db" } change => current + change.Number,
            { Unit: "%" } percent => current + InDecibels(percent.AppliedTo(current: 1, whole: 100)),
            { Unit: "" } level => InDecibels(level.AppliedTo(MathF.Pow(10, current / DecibelsPerTenfold), FullVolume)),
            _ => null,
        };

    private static float InDecibels(float amplitude) =>
        amplitude > LeastRatio ? DecibelsPerTenfold * MathF.Log10(amplitude) : SilentDecibels;

    private static int? Step(string value) =>
        value switch
        {
            "x-low" => -2,
            "low" => -1,
            "medium" or "default" => 0,
            "high" => 1,
            "x-high" => 2,
            _ => null,
        };

    private static float? InSemitones(float? ratio) =>
        ratio is float some ? SemitoneScale.FromRatio(Math.Max(some, LeastRatio)) : null;

    // 150%, +50% and 1.5 are the same. A bare 0 is no change.
    private static float? Factor(string value) =>
        ParseQuantity(value) switch
        {
            { Unit: "%" } percent => percent.AppliedTo(current: 1, whole: 100),
            { Unit: "", Number: 0 } => 1,
            { Unit: "", IsChange: false } factor => factor.Number,
            _ => null,
        };

    private static Quantity? ParseQuantity(string value)
    {
        Match match = NumberAndUnit().Match(value);
        if (!match.Success)
        {
            return null;
        }

        ReadOnlySpan<char> number = match.Groups[1].ValueSpan;
        return new Quantity(
            float.Parse(number, CultureInfo.InvariantCulture),
            IsChange: number[0] is '+' or '-',
            Unit: match.Groups[2].Value
        );
    }

    // The atomic group keeps a run of spaces from being divided in every way.
    [GeneratedRegex(@"\A\s*([+-]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))(?>\s*)([a-z%]*)\s*\z")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"\(([^(),]*),([^(),]*)\)")]
    private static partial Regex Pair();

    /// <summary>A number and its unit, which may be empty. A sign makes it a change.</summary>
    private readonly record struct Quantity(float Number, bool IsChange, string Unit)
    {
        /// <summary>The number as a share of a whole. A change is added to the current share.</summary>
        public float AppliedTo(float current, float whole) => (IsChange ? current : 0) + (Number / whole);
    }
}
