using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>A word of a document, by its index in an utterance that has a delivery.</summary>
internal readonly record struct DeliveredWord(Utterance Utterance, int Index)
{
    public Delivery Delivery => Utterance.Delivery!;

    public ref WordCue Cue => ref Delivery.Words[Index];

    /// <summary>Where it starts in the text that was read.</summary>
    public long Position => Utterance.Words[Index].Source.Start;

    public static List<DeliveredWord> AllOf(List<Utterance> utterances)
    {
        List<DeliveredWord> words = [];
        foreach (Utterance utterance in utterances)
        {
            for (int index = 0; index < utterance.Words.Length; index++)
            {
                words.Add(new DeliveredWord(utterance, index));
            }
        }

        return words;
    }
}
