namespace UnitSelect.Dsp;

/// <summary>
/// A sample at which speech may be cut: the excitation of a period if voiced, an arbitrary point if not.
/// </summary>
internal readonly record struct PitchMark(int Position, bool Voiced);
