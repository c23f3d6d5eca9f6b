using static UnitSelect.Text.Homographs.FeatureHash;

namespace UnitSelect.Text.Homographs;

/// <summary>
/// Lists the facts about a homograph's place that a model weighs. Stored models depend on the facts and on their
/// order, so a change needs a new <see cref="HomographModel.Signature"/>.
/// </summary>
internal static class ContextFeatures
{
    /// <summary>The first facts are about grammar. The rest name the words nearby, which tell the topic.</summary>
    public const int GrammarCount = 33;

    public const int MaxCount = GrammarCount + (2 * TopicReach);

    // In words, on either side.
    private const int TopicReach = 15;

    /// <summary>Fills a buffer of <see cref="MaxCount"/> features, and returns the part used.</summary>
    public static Span<uint> Of(in Surroundings place, Span<uint> features)
    {
        WriteGrammar(place, features);
        int count = GrammarCount;
        int end = Math.Min(place.Count, place.Index + TopicReach + 1);
        for (int at = Math.Max(0, place.Index - TopicReach); at < end; at++)
        {
            uint word = FeatureHash.Of(place.Words.Spelling(at));
            if (at != place.Index && !features[GrammarCount..count].Contains(word))
            {
                features[count++] = word;
            }
        }

        return features[..count];
    }

    private static void WriteGrammar(in Surroundings place, Span<uint> features)
    {
        Neighbour before3 = place.Before(3);
        Neighbour before2 = place.Before(2);
        Neighbour before = place.Before(1);
        Neighbour after = place.After(1);
        Neighbour after2 = place.After(2);
        Neighbour earlier = place.EarlierFunctionWord();
        uint ownCase = place.At(place.Index).Case;
        uint ownEnding = place.Kinds.OfEnding(place.Words.Spelling(place.Index));
        ReadOnlySpan<uint> facts =
        [
            // This one always holds, and so learns which sense is the commoner.
            0,
            ownCase,
            Join(ownCase, before.Case),
            Join(ownCase, after.Case),
            before.Word,
            before.Kind,
            before.Ending,
            before2.Word,
            before2.Kind,
            after.Word,
            after.Kind,
            after.Ending,
            after2.Word,
            after2.Kind,
            Join(before2.Word, before.Word),
            Join(before2.Word, before.Kind),
            Join(before2.Kind, before.Word),
            Join(before2.Kind, before.Kind),
            Join(before3.Kind, before2.Kind, before.Kind),
            Join(before3.Kind, before.Kind),
            Join(earlier.Kind, before.Kind),
            Join(after.Word, after2.Word),
            Join(after.Word, after2.Kind),
            Join(after.Kind, after2.Kind),
            Join(before.Kind, after.Kind),
            Join(before.Word, after.Kind),
            Join(before.Kind, after.Word),
            Join(before2.Kind, before.Kind, after.Kind),
            Join(before.Kind, after.Kind, after2.Kind),
            Join(ownEnding, before.Word),
            Join(ownEnding, before.Kind),
            Join(ownEnding, after.Kind),
            Join(ownEnding, before2.Kind, before.Kind),
        ];
        for (int fact = 0; fact < GrammarCount; fact++)
        {
            features[fact] = Join((uint)fact, facts[fact]);
        }
    }
}
