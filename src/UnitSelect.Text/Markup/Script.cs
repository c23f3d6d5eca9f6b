using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>A whole document, read and ready to speak.</summary>
/// <param name="Utterances">In the phones of the voice. One without words is silence.</param>
/// <param name="Warnings">What was not followed as written, each with its place.</param>
internal sealed record Script(IReadOnlyList<Utterance> Utterances, IReadOnlyList<string> Warnings)
{
    /// <summary>The pauses that it asks for, added up.</summary>
    public TimeSpan Breaks => TimeSpan.FromMilliseconds(Utterances.Sum(BreakMilliseconds));

    private static double BreakMilliseconds(Utterance utterance)
    {
        if (utterance.Delivery is not { } delivery)
        {
            return 0;
        }

        return (delivery.Lead ?? 0) + delivery.Words.Sum(word => (double)(word.Break ?? 0));
    }
}
