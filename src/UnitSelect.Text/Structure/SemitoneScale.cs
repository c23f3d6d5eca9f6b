namespace UnitSelect.Text.Structure;

/// <summary>Converts between a ratio of two pitches and their distance in semitones.</summary>
internal static class SemitoneScale
{
    public const float Octave = 12;

    public static float FromRatio(float ratio) => Octave * MathF.Log2(ratio);

    public static float ToRatio(float semitones) => float.Exp2(semitones / Octave);
}
