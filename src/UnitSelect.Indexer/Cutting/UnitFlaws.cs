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
    // The pitch tracker can be wrong by a great deal, so each sign that it gives counts for at most this square.
    private const float LargestPitchSquare = 4;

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
        float score = SquaredExcess(scoreShortfall, ordinary: -1, scale: 2.5f);
        float duration = SquaredExcess(durationOddness, ordinary: isFinal ? 3.5f : 2.5f, scale: 1.5f);
        float jump = Math.Min(SquaredExcess(pitch.LargestJump, ordinary: 0.8f, scale: 0.8f), LargestPitchSquare);
        float excursion = Math.Min(SquaredExcess(pitch.Excursion, ordinary: 8, scale: 4), LargestPitchSquare);
        float devoicing = shouldBeVoiced ? SquaredExcess(pitch.UnvoicedShare, ordinary: 0.4f, scale: 0.6f) : 0;
        return UnitFeatures.Code(MathF.Sqrt(score + duration + jump + excursion + devoicing) * UnitFeatures.UnitFlaw);
    }

    /// <summary>It is 0 up to the ordinary value, and reaches 1 at one scale beyond that.</summary>
    private static float SquaredExcess(float value, float ordinary, float scale) =>
        value > ordinary ? (value - ordinary) * (value - ordinary) / (scale * scale) : 0;
}
