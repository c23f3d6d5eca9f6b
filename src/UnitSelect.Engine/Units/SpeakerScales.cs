namespace UnitSelect.Engine.Units;

/// <summary>What turns one speaker's stored codes back into measurements.</summary>
/// <param name="MedianHertz">Stored pitch is in semitones from here.</param>
/// <param name="PitchDeviation">Standard deviation of pitch in semitones, which normalises the F0 join cost.</param>
/// <param name="PowerRange">
/// Decibels from the weakest to the strongest edge, which normalises the power join cost.
/// </param>
/// <param name="LsfLow">Radians at code 0, for each coefficient.</param>
/// <param name="LsfStep">Radians per code, for each coefficient.</param>
internal sealed record SpeakerScales(
    float MedianHertz,
    float PitchDeviation,
    float PowerRange,
    float[] LsfLow,
    float[] LsfStep
);
