using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The pauses between words, from the prominence of each boundary.</summary>
internal static class Boundaries
{
    public const int MostProminence = 9;
    public const float MillisecondsPerStep = 50;

    /// <summary>In milliseconds after each word. A break in markup comes before punctuation.</summary>
    public static float[] Pauses(Utterance utterance, TiltData data) =>
        [
            .. Enumerable
                .Range(0, utterance.Words.Length)
                .Select(word =>
                    utterance.Delivery?.Words[word].Break
                    ?? MillisecondsPerStep
                        * utterance.Words[word].Punctuation switch
                        {
                            Punctuation.None => utterance.EndsPhrase(word) ? data.Prominence.Breath : 0,
                            Punctuation.Comma => data.Prominence.Comma,
                            _ => data.Prominence.Sentence,
                        }
                ),
        ];
}
