using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Attaches breaks and marks to the words around them. The breaks between two words add up, and replace the usual
/// pause.
/// </summary>
internal static class GapPlacer
{
    /// <summary>The utterances have deliveries. A document without words gets one silent utterance.</summary>
    public static void Place(List<GapEvent> events, List<Utterance> utterances)
    {
        List<DeliveredWord> words = DeliveredWord.AllOf(utterances);
        if (utterances.Count == 0)
        {
            utterances.Add(Utterance.Silent());
        }

        utterances[^1].Delivery!.IsLast = true;
        foreach (Gap gap in GapsOf(events, words))
        {
            // A pause belongs to the word before it, and a mark alone to the word after it, where there are such words.
            bool followsWord = gap.WordsBefore > 0;
            bool precedesWord = gap.WordsBefore < words.Count;
            if (!followsWord && !precedesWord)
            {
                PlaceInSilence(gap, utterances[0].Delivery!);
            }
            else if (followsWord && (gap.Pause is not null || !precedesWord))
            {
                PlaceAfter(gap, words[gap.WordsBefore - 1]);
            }
            else
            {
                PlaceBefore(gap, words[gap.WordsBefore]);
            }
        }
    }

    private static List<Gap> GapsOf(List<GapEvent> events, List<DeliveredWord> words)
    {
        List<Gap> gaps = [];
        int passed = 0;
        foreach (GapEvent item in events)
        {
            while (passed < words.Count && words[passed].Position < item.Position)
            {
                passed++;
            }

            if (gaps.Count == 0 || gaps[^1].WordsBefore != passed)
            {
                gaps.Add(new Gap(passed, []));
            }

            gaps[^1].Events.Add(item);
        }

        return gaps;
    }

    private static void PlaceInSilence(Gap gap, Delivery delivery)
    {
        delivery.Lead = gap.Pause;
        foreach ((string name, float elapsed) in gap.TimedMarks())
        {
            delivery.Marks.Add(new Mark(name, Word: 0, IsFromEnd: false, elapsed));
        }
    }

    /// <summary>The times of marks count on from the end of the word.</summary>
    private static void PlaceAfter(Gap gap, DeliveredWord word)
    {
        word.Cue.Break = gap.Pause;
        foreach ((string name, float elapsed) in gap.TimedMarks())
        {
            word.Delivery.Marks.Add(new Mark(name, word.Index, IsFromEnd: true, elapsed));
        }
    }

    /// <summary>
    /// The times of marks count back from the start of the word. Only before the first word can this gap have a pause.
    /// </summary>
    private static void PlaceBefore(Gap gap, DeliveredWord word)
    {
        float? pause = gap.Pause;
        if (gap.WordsBefore == 0)
        {
            word.Delivery.Lead = pause;
        }

        foreach ((string name, float elapsed) in gap.TimedMarks())
        {
            word.Delivery.Marks.Add(new Mark(name, word.Index, IsFromEnd: false, elapsed - (pause ?? 0)));
        }
    }

    /// <summary>The breaks and marks that no word separates.</summary>
    private sealed record Gap(int WordsBefore, List<GapEvent> Events)
    {
        /// <summary>Its breaks added up, in milliseconds; null if it has none.</summary>
        public float? Pause =>
            Events.Exists(item => item.BreakMilliseconds is not null)
                ? Math.Min(Events.Sum(item => item.BreakMilliseconds ?? 0), SsmlValues.LongestMilliseconds)
                : null;

        /// <summary>Each mark, with the milliseconds of the pause that pass before it.</summary>
        public IEnumerable<(string Name, float Elapsed)> TimedMarks()
        {
            float pause = Pause ?? 0;
            float elapsed = 0;
            foreach (GapEvent item in Events)
            {
                elapsed = Math.Min(elapsed + (item.BreakMilliseconds ?? 0), pause);
                if (item.Mark is not null)
                {
                    yield return (item.Mark, elapsed);
                }
            }
        }
    }
}
