using UnitSelect.Indexer.Aligning;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect.Indexer.Takes;

/// <summary>A recording, or a piece of one, and the words that should be in it.</summary>
internal sealed record Take(LoadedRecording Audio, ScriptWord[] Script)
{
    /// <summary>
    /// Each word's pronunciations. The front end's own comes first, and so keeps its stress where another differs in
    /// nothing else.
    /// </summary>
    public Segment[][][] Variants(LanguagePack pack) => Array.ConvertAll(Script, word => VariantsOf(word, pack));

    public AlignmentInput ToAlign(Segment[][][] variants) =>
        new(Audio.Cepstra, [.. variants.Select(word => Array.ConvertAll(word, PhonesOf))]);

    private static Segment[][] VariantsOf(ScriptWord word, LanguagePack pack)
    {
        IEnumerable<Segment[]> all = pack.Pronunciations(word.Spelling).Prepend(word.Segments);
        return [.. all.DistinctBy(segments => Convert.ToHexString(PhonesOf(segments)))];
    }

    private static byte[] PhonesOf(Segment[] segments) => Array.ConvertAll(segments, segment => segment.Phone);
}
