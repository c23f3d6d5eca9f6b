using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Reads the attributes of the current prosody, emphasis or break element, and holds them to what a voice can do.
/// </summary>
/// <param name="xml">The document.</param>
/// <param name="medianHertz">The voice's median pitch.</param>
internal sealed class SsmlProsodyAttributes(XmlSource xml, float medianHertz)
{
    private const string MaxDuration = "amazon:max-duration";

    private static readonly Limits SpeedLimits = new(0.5f, 2);
    private static readonly Limits SemitoneLimits = new(-SemitoneScale.Octave, SemitoneScale.Octave);
    private static readonly Limits RangeLimits = new(0, 3);
    private static readonly Limits DecibelLimits = new(SsmlValues.SilentDecibels, 12);

    public float ReadEmphasis() => xml.ParsedAttribute("level", SsmlValues.Emphasis) ?? SsmlValues.ModerateEmphasis;

    public float ReadBreakMilliseconds() =>
        ReadTime("time")
        ?? xml.ParsedAttribute("strength", SsmlValues.BreakMilliseconds)
        ?? SsmlValues.MediumBreakMilliseconds;

    /// <summary>The style inside a prosody element that lies in <paramref name="outer"/>.</summary>
    public SsmlStyle ReadProsody(SsmlStyle outer)
    {
        SsmlDialect dialect = outer.Dialect;
        float? ParsePitch(string value) => Pitch(value, outer.Semitones, dialect);
        float? ParseRate(string value) => SsmlValues.Speed(SsmlValues.AsRise(value, dialect.Rate), outer.Speed);
        float? ParseRange(string value) =>
            SsmlValues.Range(SsmlValues.AsRise(value, dialect.Range), outer.Range, medianHertz);
        float? ParseVolume(string value) =>
            SsmlValues.Decibels(SsmlValues.AsRise(value, dialect.Volume), outer.Decibels);

        if (xml.Attribute(MaxDuration) is not null)
        {
            xml.Warn($"{MaxDuration} is not supported; use duration or rate");
        }

        float semitones = ReadLimited("pitch", ParsePitch, SemitoneLimits) ?? outer.Semitones;
        ContourShift[] contour = ReadContour(semitones, dialect);
        float? duration = ReadTime("duration");
        return outer with
        {
            Speed = ReadLimited("rate", ParseRate, SpeedLimits) ?? outer.Speed,
            Semitones = semitones,
            Range = ReadLimited("range", ParseRange, RangeLimits) ?? outer.Range,
            Decibels = ReadLimited("volume", ParseVolume, DecibelLimits) ?? outer.Decibels,
            Span = duration is null && contour.Length == 0 ? outer.Span : new ProsodySpan(duration, contour),
        };
    }

    private float? Pitch(string value, float current, SsmlDialect dialect) =>
        SsmlValues.Semitones(SsmlValues.AsRise(value, dialect.Pitch), current, medianHertz);

    private float? ReadLimited(string attribute, Func<string, float?> parse, Limits limits)
    {
        if (xml.ParsedAttribute(attribute, parse) is not float value)
        {
            return null;
        }

        if (value < limits.Least || value > limits.Most)
        {
            xml.Warn($"{attribute}=\"{xml.Attribute(attribute)}\" goes beyond what the voice can do, and is limited");
        }

        return Math.Clamp(value, limits.Least, limits.Most);
    }

    private ContourShift[] ReadContour(float semitones, SsmlDialect dialect)
    {
        if (xml.Attribute("contour") is not { } points)
        {
            return [];
        }

        return SsmlValues.Contour(points.ToLowerInvariant(), semitones, value => Pitch(value, semitones, dialect))
            ?? throw xml.InvalidAttribute("contour");
    }

    private float? ReadTime(string attribute)
    {
        float? milliseconds = xml.ParsedAttribute(attribute, SsmlValues.Milliseconds);
        if (milliseconds > SsmlValues.LongestMilliseconds)
        {
            throw xml.Error($"{attribute} is at most {SsmlValues.LongestMilliseconds / 1000} s");
        }

        return milliseconds;
    }

    private readonly record struct Limits(float Least, float Most);
}
