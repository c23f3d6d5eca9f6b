using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Cutting;

/// <summary>The signal at a cut, before it is coded. <paramref name="Slope"/> is in semitones per 10 ms.</summary>
internal readonly record struct MeasuredEdge(float[] Lsf, float Semitones, float Slope, float Decibels, bool Voiced);

/// <summary>A half-phone: its periods, the signal where it starts, and its <see cref="UnitFeatures"/>.</summary>
internal sealed record CutUnit(ReadOnlyMemory<Period> Periods, MeasuredEdge Start, byte[] Features)
{
    /// <summary>In samples.</summary>
    public int Length => Periods.ToArray().Sum(period => period.Length);
}

/// <summary>A recording cut into two units for each context. The units' periods cover the samples exactly.</summary>
/// <param name="Id">As in the corpus.</param>
/// <param name="Samples">Evened in level, upright, and without the far ends of the outer pauses.</param>
/// <param name="TrimmedStart">How many samples of the source file come before them.</param>
/// <param name="Contexts">The first and the last are pauses.</param>
/// <param name="Units">Only a pause's can be empty.</param>
/// <param name="Words">In order, with their phones numbered in this recording.</param>
internal sealed record CutRecording(
    string Id,
    ReadOnlyMemory<short> Samples,
    int TrimmedStart,
    PhoneContext[] Contexts,
    CutUnit[] Units,
    CutWord[] Words
);

/// <summary>A word that was said, and the index of its first phone.</summary>
internal readonly record struct CutWord(ScriptWord Word, int FirstPhone);
