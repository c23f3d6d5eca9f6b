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

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        TimedText.Claimants(files).Select(ReadGrid);

    private static Transcript ReadGrid(CandidateFile file)
    {
        TextGridTier[] tiers = [.. TextGridReader.ReadTiers(file.Text, file.Path).Where(HoldsUtterances)];
        var timed = new TimedText(file);
        List<TranscriptEntry> entries = [];
        foreach (TextGridTier tier in tiers)
        {
            string? speaker = tiers.Length > 1 ? tier.Name : null;
            foreach ((Label label, int line) in tier.Labels.Where(interval => IsSpeech(interval.Label)))
            {
                string text = BracketedNotes.RemoveIfClosed(label.Name, openers: "[<{");
                entries.Add(
                    timed.Entry(label.Start, label.End, text, line) with
                    {
                        Speaker = speaker,
                        Tag = tier.Name,
                    }
                );
            }
        }

        return new Transcript("a TextGrid of utterances", entries);
    }

    private static bool HoldsUtterances(TextGridTier tier) =>
        tier is { HasIntervals: true, HoldsPhones: false, HoldsWords: false }
        && !OtherTiers.Contains(tier.Kind)
        && tier.Labels.Exists(interval => IsSpeech(interval.Label));

    private static bool IsSpeech(Label label) => label.Name.Length > 0 && !Silences.Contains(label.Name);
}
