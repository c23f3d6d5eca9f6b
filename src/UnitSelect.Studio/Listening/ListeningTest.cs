namespace UnitSelect.Studio.Listening;

/// <summary>A system as it spoke: every weight and any repairs, as TOML.</summary>
internal sealed record TestedSystem(string Name, string Voice, string Weights, string Repairs);

/// <summary>
/// What a test plays. Its samples are numbered from 0: each sentence in every system, then the natural recordings.
/// </summary>
/// <param name="Name">For the organiser only, since it may name the systems.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Seed">Lets separate servers balance the orders of consecutive listeners.</param>
/// <param name="Sentences">The texts.</param>
/// <param name="Systems">At least two.</param>
/// <param name="Naturals">The names of the natural recordings.</param>
/// <param name="Checksums">The CRC-32 of each sample's file.</param>
internal sealed record ListeningTest(
    string Name,
    DateTimeOffset Created,
    int Seed,
    string[] Sentences,
    TestedSystem[] Systems,
    string[] Naturals,
    uint[] Checksums
)
{
    /// <summary>Results list the natural recordings as one more system, under this name.</summary>
    public const string NaturalName = "Natural recordings";

    public int SyntheticCount => Sentences.Length * Systems.Length;

    public int SampleCount => SyntheticCount + Naturals.Length;

    /// <summary>The number under which the natural recordings count as a system.</summary>
    public int NaturalSystem => Systems.Length;

    /// <summary>Every two systems once, the lower number first.</summary>
    public IEnumerable<(int First, int Second)> SystemPairs
    {
        get
        {
            for (int first = 0; first < Systems.Length; first++)
            {
                for (int second = first + 1; second < Systems.Length; second++)
                {
                    yield return (first, second);
                }
            }
        }
    }

    public int SampleOf(int sentence, int system) => (sentence * Systems.Length) + system;

    /// <summary>For a natural recording, it is <see cref="NaturalSystem"/>.</summary>
    public int SystemOf(int sample) => sample < SyntheticCount ? sample % Systems.Length : NaturalSystem;

    public string SystemName(int system) => system < Systems.Length ? Systems[system].Name : NaturalName;

    /// <summary>Its sentence, or the name of a natural recording.</summary>
    public string ItemOf(int sample) =>
        sample < SyntheticCount ? Sentences[sample / Systems.Length] : Naturals[sample - SyntheticCount];
}
