using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.LabelFiles;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// A Praat TextGrid with an interval for each utterance. As in the Montreal Forced Aligner, several such tiers are
/// several speakers. Tiers of words and phones are not read here.
/// </summary>
internal sealed class TextGridLayout : ILayout
{
    private static readonly string[] OtherTiers =
    [
        "SYLLABLES",
        "SYLLABLE",
        "TONES",
        "NOTES",
        "COMMENTS",
        "TRANSLATION",
    ];
    private static readonly string[] Silences = ["sil", "sp", "<sil>", "silent", "sounding", "#", "_"];

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file) => file.Extension == ".textgrid";

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) => files.Select(ReadGrid);

    private static Transcript ReadGrid(CandidateFile file)
    {
        TextGridTier[] tiers = [.. TextGridReader.ReadTiers(file.Text, file.Path).Where(HoldsUtterances)];
        var timed = new TimedText(file);
        IEnumerable<TranscriptEntry> entries =
            from tier in tiers
            from interval in tier.Labels
            where IsSpeech(interval.Label)
            let text = BracketedNotes.Remove(interval.Label.Name, openers: "[<{") ?? interval.Label.Name
            select timed.Entry(interval.Label.Start, interval.Label.End, text, interval.Line) with
            {
                Speaker = tiers.Length > 1 ? tier.Name : null,
                Tag = tier.Name,
            };
        return new Transcript("a TextGrid of utterances", [.. entries]);
    }

    private static bool HoldsUtterances(TextGridTier tier) =>
        tier is { HasIntervals: true, HoldsPhones: false, HoldsWords: false }
        && !OtherTiers.Contains(tier.Kind)
        && tier.Labels.Exists(interval => IsSpeech(interval.Label));

    private static bool IsSpeech(Label label) => label.Name.Length > 0 && !Silences.Contains(label.Name);
}
