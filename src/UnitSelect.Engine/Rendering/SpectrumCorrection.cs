using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// What moves the two parts of a unit towards their predicted spectra. Smooth joins are often bought with a unit
/// from another context, and this wins back some of its clarity. The default value changes nothing.
/// </summary>
internal readonly struct SpectrumCorrection(SpectrumChange first, SpectrumChange second)
{
    // This is 5 dB RMS over the spectrum, as the root of the summed squares of the codes.
    private const float LargestChange = 5 * UnitFeatures.CodesPerCepstralDecibel;

    // Filtering costs some naturalness, and a half-phone with many units seldom needs it. The correction is halved
    // for one with this many.
    private const float AmpleUnits = 350;

    /// <param name="inventory">The voice's units.</param>
    /// <param name="unit">What was chosen.</param>
    /// <param name="target">What was wanted.</param>
    /// <param name="share">How much of the way to go for a half-phone that was hardly recorded.</param>
    public static SpectrumCorrection Of(Inventory inventory, int unit, in Target target, float share)
    {
        // The speaker's own way of saying the word is better than any prediction, and a user's choice is final.
        if (share == 0 || target.IsOfOwnWord(unit) || unit == target.Pinned)
        {
            return default;
        }

        float plenty = inventory.Group(target.Phone, target.Half).UnitCount / AmpleUnits;
        share /= 1 + (plenty * plenty);

        const int Order = UnitFeatures.CepstrumOrder;
        Span<byte> features = stackalloc byte[UnitFeatures.Count];
        inventory.ReadFeatures(unit, features);
        return new SpectrumCorrection(
            Towards(target.Mean[..Order], features, share),
            Towards(target.Mean[Order..], features[Order..], share)
        );
    }

    /// <summary>The change for one of a unit's <paramref name="count"/> grains.</summary>
    public SpectrumChange At(int grain, int count) => 2 * grain < count ? first : second;

    private static SpectrumChange Towards(ReadOnlySpan<float> wanted, ReadOnlySpan<byte> own, float share)
    {
        float squares = 0;
        for (int k = 0; k < UnitFeatures.CepstrumOrder; k++)
        {
            squares += (wanted[k] - own[k]) * (wanted[k] - own[k]);
        }

        share = Math.Min(share, LargestChange / MathF.Sqrt(squares));
        SpectrumChange change = default;
        for (int k = 0; k < UnitFeatures.CepstrumOrder; k++)
        {
            change[k] = (sbyte)MathF.Round(share * (wanted[k] - own[k]));
        }

        return change;
    }
}
