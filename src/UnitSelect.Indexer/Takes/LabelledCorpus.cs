using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Takes;

/// <summary>
/// At least one labelled recording, and the phones that the labels stand for. A corpus without a language has no pack.
/// </summary>
/// <remarks>
/// <paramref name="Texts"/> also has the recordings that labelling left out, since a wrong guess may be the cause.
/// </remarks>
internal sealed record LabelledCorpus(
    LabelledRecording[] Recordings,
    PhoneSet Phones,
    LanguagePack? Pack,
    ReadText[] Texts
)
{
    public int SampleRate => Recordings[0].Audio.SampleRate;

    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> word) =>
        BarePhonology.AddSyllables(Pack, Phones, utterance, word);
}
