using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>
/// How doubtful a unit is. The signs add as squares. Most count only beyond what ordinary speech shows; the score also
/// favours the clearest units.
/// </summary>
internal static class UnitFlaws
{
    /// <param name="scoreShortfall">Standard deviations below the phone's usual alignment score.</param>
    /// <param name="durationOddness">Standard deviations from its usual length.</param>
    /// <param name="pitch">Of the unit itself.</param>
    /// <param name="phone">What it is half of.</param>
    /// <param name="context">Where it was said.</param>
    public static byte Code(
        float scoreShortfall,
        float durationOddness,
        PitchTrouble pitch,
        Phone phone,
        in PhoneContext context
    )
    {
        // Creak and lengthening belong to the end of a phrase.
        bool isFinal = context[ContextField.SyllablesAfter] == 0;
        bool shouldBeVoiced = phone.Is(PhoneFeatures.Vowel | PhoneFeatures.Nasal) && !isFinal;
        float squares =
            Beyond(scoreShortfall, -1, 2.5f)
            + Beyond(durationOddness, isFinal ? 3.5f : 2.5f, 1.5f)
            + Math.Min(Beyond(pitch.LargestJump, 0.8f, 0.8f), 4)
            + Math.Min(Beyond(pitch.Excursion, 8, 4), 4)
            + (shouldBeVoiced ? Beyond(pitch.UnvoicedShare, 0.4f, 0.6f) : 0);
        return UnitFeatures.Code(MathF.Sqrt(squares) * UnitFeatures.UnitFlaw);
    }

    private static float Beyond(float value, float ordinary, float scale) =>
        value > ordinary ? (value - ordinary) * (value - ordinary) / (scale * scale) : 0;
}
