namespace UnitSelect.Studio.Listening;

/// <summary>What requests may store. Lengths are in UTF-16 code units.</summary>
internal static class TestLimits
{
    public const int Tests = 100;
    public const int Listeners = 200;
    public const int FewestSystems = 2;
    public const int Systems = 6;
    public const int Sentences = 50;
    public const int Naturals = 10;

    /// <summary>Ratings and comparisons together, for one listener.</summary>
    public const int Steps = 400;

    public const int NameLength = 80;
    public const int SentenceLength = 300;
    public const int TomlLength = 100_000;
    public const int SampleSeconds = 30;
    public const int TotalMinutes = 20;
    public const int RequestBytes = 32 << 20;
}
