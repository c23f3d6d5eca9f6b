using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Attaches breaks and marks to the words around them. The breaks between two words add up, and replace the usual
/// pause.
/// </summary>
internal static class GapPlacer
{
    /// <summary>A document without words gets one empty utterance.</summary>
    public static void Place(List<GapEvent> events, List<Utterance> utterances)
    {
        (Delivery Delivery, int Word, long Start)[] words =
        [
            .. utterances.SelectMany(utterance =>
                utterance.Words.ToArray().Select((word, index) => (utterance.Delivery!, index, word.Source.Start))
            ),
        ];
        if (utterances.Count == 0)
        {
            utterances.Add(new Utterance());
            utterances[0].Delivery = new Delivery(utterances[0]);
        }

        utterances[^1].Delivery!.IsLast = true;
        int passed = 0;
        int WordsBefore(GapEvent item)
        {
            while (passed < words.Length && words[passed].Start < item.Position)
            {
                passed++;
            }

            return passed;
        }

        foreach (IGrouping<int, GapEvent> gap in events.GroupBy(WordsBefore))
        {
            (int next, float elapsed) = (gap.Key, 0);
            float? pause = gap.Any(item => item.BreakMilliseconds is not null)
                ? Math.Min(gap.Sum(item => item.BreakMilliseconds ?? 0), SsmlParser.LongestMilliseconds)
                : null;

            // Times count from the end of the word before a break, and otherwise from the start of the next word.
            bool isFromEnd = next > 0 && (pause is not null || next == words.Length);
            (Delivery delivery, int word, _) =
                words.Length == 0 ? (utterances[0].Delivery!, 0, 0) : words[isFromEnd ? next - 1 : next];
            foreach (GapEvent item in gap)
            {
                elapsed = Math.Min(elapsed + (item.BreakMilliseconds ?? 0), pause ?? 0);
                if (item.Mark is not null)
                {
                    delivery.Marks.Add(
                        new Mark(
                            item.Mark,
                            word,
                            isFromEnd,
                            isFromEnd || words.Length == 0 ? elapsed : elapsed - (pause ?? 0)
                        )
                    );
                }
            }

            if (isFromEnd)
            {
                delivery.Words[word].Break = pause;
            }
            else if (next == 0)
            {
                delivery.Lead = pause;
            }
        }
    }
}
