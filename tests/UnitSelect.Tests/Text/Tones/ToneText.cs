using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text.Tones;

/// <summary>
/// One sentence under the tone rules. Its voice has the range of the pack's model speaker, so that pitch comes back in
/// the pack's own hertz, and makes every phone 100 ± 50 ms long.
/// </summary>
internal sealed class ToneText
{
    private readonly ToneStyle _style;
    private readonly SpeakerNorms _norms;

    /// <param name="tag">A built-in pack.</param>
    /// <param name="text">The sentence.</param>
    /// <param name="file">Replaces the pack's tones.txt.</param>
    public ToneText(string tag, string text, string? file = null)
    {
        LanguagePack pack = BuiltInPacks.Find(tag)!;
        _style = file is null ? ToneStyleReader.Read(pack.Prosody.Lines(ProsodyFiles.Tones)) : Style(file);
        (float low, float median, float high) = _style.Scale;
        _norms = new(
            pack.Phones,
            [.. Enumerable.Repeat(new PhoneLength(100, 50, 30, 110), pack.Phones.Count)],
            12 * MathF.Log2(low / median),
            12 * MathF.Log2(high / median)
        );
        Utterance = Assert.Single(UtteranceReader.ReadAll(text, pack));
    }

    public Utterance Utterance { get; }

    public ProsodyPlan Plan => new ToneRules(_style, _norms).Plan(Utterance);

    /// <summary>Intonational phrases in square brackets, minor ones in round, and accented words in capitals.</summary>
    public string Phrasing => string.Concat(new ChinkChunkPhraser(_style, Utterance).Divide().Select(Bracketed));

    /// <summary>The pitch of each point in hertz, without those that only hold the one before.</summary>
    public string Melody
    {
        get
        {
            double[] hertz =
            [
                .. Plan.Pitch.Select(point => Math.Round(_style.Scale.Median * Math.Pow(2, point.Semitones / 12))),
            ];
            return string.Join(' ', hertz.Where((value, index) => index == 0 || value != hertz[index - 1]));
        }
    }

    public static ToneStyle Style(string file) => ToneStyleReader.Read(SourceLine.Parse(file, "tones.txt"));

    public ToneText With(int word, WordCue cue)
    {
        (Utterance.Delivery ??= new Delivery(Utterance)).Words[word] = cue;
        return this;
    }

    private string Bracketed(IntonationalPhrase phrase)
    {
        List<PhrasedWord> accented = AccentPlacer.Words(phrase, _style);
        string Written(PhrasedWord word)
        {
            string text = Utterance.Spelling(word.Index).ToString();
            return accented.Contains(word) ? text.ToUpperInvariant() : text;
        }

        IEnumerable<string> minors = phrase.MinorPhrases.Select(minor =>
            $"({string.Join(' ', minor.Select(Written))})"
        );
        return $"[{string.Concat(minors)}]";
    }
}
