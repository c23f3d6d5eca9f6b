using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The pauses between words, from the prominence of each boundary.</summary>
internal static class Boundaries
{
    public const int MostProminence = 9;
    public const float MillisecondsPerStep = 50;

    /// <summary>The milliseconds after each word. A break in markup overrules punctuation.</summary>
    public static float[] Pauses(Utterance utterance, TiltData data)
    {
        var pauses = new float[utterance.Words.Length];
        for (int word = 0; word < pauses.Length; word++)
        {
            float usual = MillisecondsPerStep * ProminenceAfter(word, utterance, data.Prominence);
            pauses[word] = utterance.Delivery?.Words[word].Break ?? usual;
        }

        return pauses;
    }

    private static float ProminenceAfter(int word, Utterance utterance, BoundaryProminence prominence) =>
        utterance.Words[word].Punctuation switch
        {
            Punctuation.None => utterance.EndsPhrase(word) ? prominence.Breath : 0,
            Punctuation.Comma => prominence.Comma,
            _ => prominence.Sentence,
        };
}
