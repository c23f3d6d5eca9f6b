namespace UnitSelect.Engine.Units;

/// <summary>
/// The layout of the 32 one-byte codes that say how a half-phone sounds. All but the last two are means over
/// its first and its second half. The predictor works in the same codes.
/// </summary>
internal static class UnitFeatures
{
    public const int Count = 32;
    public const int CepstrumOrder = 12;

    public const int Spectrum = 0;
    public const int Power = 2 * CepstrumOrder;
    public const int Voicing = Power + 2;
    public const int Pitch = Voicing + 2;
    public const int Duration = Pitch + 2;

    /// <summary>How doubtful the unit is, from 0; never predicted.</summary>
    public const int Flaw = Duration + 1;

    /// <summary>The code of a zero coefficient, of the speaker's usual level and of the median pitch.</summary>
    public const float Centre = 128;

    public const float CodesPerCepstralDecibel = 5;
    public const float CodesPerDecibel = 2;
    public const float CodesPerSemitone = 8;
    public const float FullyVoiced = 255;

    /// <summary>Code 0 is one millisecond.</summary>
    public const float CodesPerDoubling = 24;

    /// <summary>A flaw of this size costs its weight.</summary>
    public const float UnitFlaw = 64;

    public static byte Code(float value) => (byte)Math.Clamp(MathF.Round(value), 0, 255);

    public static float Milliseconds(float durationCode) => float.Exp2(durationCode / CodesPerDoubling);
}
