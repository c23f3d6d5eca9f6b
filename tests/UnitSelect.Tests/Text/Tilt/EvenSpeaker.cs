using UnitSelect.Text;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text.Tilt;

/// <summary>An English speaker whose phones all last alike, with a range of 10 semitones.</summary>
internal static class EvenSpeaker
{
    public static TiltData Data { get; } =
        TiltDataParser.Parse(English.Pack.Prosody.Lines(ProsodyFiles.Tilt), English.Pack.Phones);

    public static SpeakerNorms Norms { get; } = NormsFor(English.Pack);

    public static SpeakerNorms NormsFor(LanguagePack pack) =>
        new(pack.Phones, [.. Enumerable.Repeat(new PhoneLength(80, 20, 40, 90), pack.Phones.Count)], -5, 5);

    public static Script Script(string markup) =>
        new VerbmobilReader(English.Pack.Phones, Data, null).Read(
            markup,
            "in",
            new UtteranceReader(English.Pack, StageKind.Tilt)
        );

    public static Utterance Read(string markup) => Assert.Single(Script(markup).Utterances);

    public static TiltSentence Sentence(string markup) => new(Read(markup), English.Pack.Phones, Data);

    public static ProsodyPlan Plan(Utterance utterance) => new TiltProsody(Data, Norms).Plan(utterance);

    public static string PhonesOf(Utterance utterance) => Transcription.Names(utterance, English.Pack.Phones);
}
