using System.Globalization;
using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>Reads the values of SSML attributes. Each method gives null for a value that it does not know.</summary>
internal static partial class SsmlValues
{
    public const float SilentDecibels = -100;

    public static float? Milliseconds(string value) =>
        Quantity(value) switch
        {
            (>= 0 and var number, _, "ms") => number,
            (>= 0 and var number, _, "s") => 1000 * number,
            _ => null,
        };

    public static float? BreakMilliseconds(string strength) =>
        strength switch
        {
            "none" => 0,
            "x-weak" => 80,
            "weak" => 150,
            "medium" => 300,
            "strong" => 500,
            "x-strong" => 900,
            _ => null,
        };

    public static float? Emphasis(string level) =>
        level switch
        {
            "strong" => 1.5f,
            "moderate" => 1,
            "none" => 0,
            "reduced" => -0.6f,
            _ => null,
        };

    /// <summary>A name is relative to the voice, and a number to <paramref name="current"/>; likewise below.</summary>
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

    public static float? Semitones(string value, float current, float medianHertz) =>
        Step(value) * 2.5f
        ?? Quantity(value) switch
        {
            (var number, _, "st") => current + number,
            (var number, true, "hz") => InSemitones(float.Exp2(current / 12) + (number / medianHertz)),
            (var number, false, "hz") => InSemitones(number / medianHertz),
            _ => current + InSemitones(Factor(value)),
        };

    /// <summary>A range in hertz or semitones counts against a usual one of half an octave.</summary>
    public static float? Range(string value, float current, float medianHertz) =>
        1 + (Step(value) * 0.4f)
        ?? Quantity(value) switch
        {
            (var number, var isChange, "st") => (isChange ? current : 0) + (number / 6),
            (var number, var isChange, "hz") => (isChange ? current : 0) + (number / (0.35f * medianHertz)),
            _ => current * Factor(value),
        };

    public static float? Decibels(string value, float current) =>
        value switch
        {
            "silent" => SilentDecibels,
            "x-soft" => -12,
            "soft" => -6,
            "medium" or "default" => 0,
            "loud" => 3,
            "x-loud" => 6,
            _ => current
                + (
                    Quantity(value) is (var number, _, "db")
                        ? number
                        : 20 * (InSemitones(value.EndsWith('%') ? Factor(value) : null) / 12) * MathF.Log10(2)
                ),
        };

    /// <summary>Pairs such as <c>(50%,+2st)</c>, as shifts from <paramref name="current"/>.</summary>
    public static (float Share, float Semitones)[]? Contour(string value, float current, float medianHertz)
    {
        (float? Share, float? Semitones)[] points =
        [
            .. Pair()
                .Matches(value)
                .Select(pair =>
                    (
                        Quantity(pair.Groups[1].Value) is (var percent, _, "%") ? percent / 100 : (float?)null,
                        Semitones(pair.Groups[2].Value.Trim(), current, medianHertz) - current
                    )
                ),
        ];
        return points.Length == 0 || Array.Exists(points, point => point.Share is null || point.Semitones is null)
            ? null
            : [.. points.Select(point => (point.Share!.Value, point.Semitones!.Value)).OrderBy(point => point.Item1)];
    }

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
        ratio is float some ? 12 * MathF.Log2(Math.Max(some, 1e-5f)) : null;

    // 150%, +50% and 1.5 are the same.
    private static float? Factor(string value) =>
        Quantity(value) switch
        {
            (var number, var isChange, "%") => (isChange ? 1 : 0) + (number / 100),
            (var number, false, "") => number,
            _ => null,
        };

    private static (float Number, bool HasSign, string Unit)? Quantity(string value) =>
        NumberAndUnit().Match(value) is { Success: true } match
            ? (
                float.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture),
                match.Groups[1].ValueSpan[0] is '+' or '-',
                match.Groups[2].Value
            )
            : null;

    // The atomic group keeps a run of spaces from being divided in every way.
    [GeneratedRegex(@"\A\s*([+-]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))(?>\s*)([a-z%]*)\s*\z")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"\(([^(),]*),([^(),]*)\)")]
    private static partial Regex Pair();
}
