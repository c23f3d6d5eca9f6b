using MathNet.Numerics.Statistics;
using UnitSelect.Indexer.Aligning;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// Notices a transcript that is wrong as a whole. The aligner learns from the transcript, so it then finds every take
/// middling and none bad. But its models then also fit a take to an unrelated text almost as well as to its own.
/// </summary>
internal static class TranscriptFit
{
    // The median lead is 5 to 11 with the right texts, and under 2 with shuffled ones.
    private const double LeastLead = 2.5;

    // With fewer takes, the models learn them by heart whatever their texts are.
    private const int LeastTakes = 8;

    /// <exception cref="InputException">
    /// The texts do not fit; the message calls them <paramref name="corpus"/>.
    /// </exception>
    public static void Require(string corpus, AlignedRecording?[] aligned)
    {
        double[] leads =
        [
            .. aligned.OfType<AlignedRecording>().Select(take => take.Evidence.Lead).Where(double.IsFinite),
        ];
        if (leads.Length >= LeastTakes && leads.Median() < LeastLead)
        {
            throw InputException.In(
                corpus,
                $"the transcript as a whole does not fit the recordings: {leads.Count(lead => lead < LeastLead)} of "
                    + $"{leads.Length} fit an unrelated text about as well as their own. The texts may be shuffled, "
                    + "from the wrong column, or in another language than the speech"
            );
        }
    }
}
