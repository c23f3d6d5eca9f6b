using UnitSelect.Indexer.Alignment;
using UnitSelect.Indexer.Loading;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Labelling;

/// <summary>A recording, or a piece of one, and the words that should be in it.</summary>
internal sealed record Take(LoadedRecording Audio, ScriptWord[] Script)
{
    /// <summary>The reason for leaving out a recording whose script is empty.</summary>
    public static string Unreadable(LanguagePack pack) => $"its text has no word that language '{pack.Tag}' can read";

    /// <summary>A number that was said but has no words would be aligned with its neighbours. A long recording loses only that piece, later.</summary>
    public static LeftOut? UnreadDigits(LoadedRecording audio, LanguagePack pack) =>
        pack.Rules.NumberRules.IsEmpty && !audio.IsLong && audio.Text.Any(char.IsDigit) && ReadText.Of(audio.Id, audio.Text, pack).Unspoken.Any(char.IsDigit)
            ? audio.LeaveOut("its text has digits, which this language cannot read: write them as words")
            : null;

    /// <summary>Each word's pronunciations. The front end's own comes first, and so keeps its stress where another differs in nothing else.</summary>
    public Segment[][][] Variants(LanguagePack pack) => Array.ConvertAll(Script, word =>
        pack.Pronunciations(word.Spelling).Prepend(word.Segments).DistinctBy(segments => Convert.ToHexString(PhonesOf(segments))).ToArray());

    public AlignmentInput ToAlign(Segment[][][] variants) => new(Audio.Cepstra, [.. variants.Select(word => Array.ConvertAll(word, PhonesOf))]);

    private static byte[] PhonesOf(Segment[] segments) => Array.ConvertAll(segments, segment => segment.Phone);
}
