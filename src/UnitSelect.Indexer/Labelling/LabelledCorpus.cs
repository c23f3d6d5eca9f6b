using UnitSelect.Text;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Labelling;

/// <summary>At least one labelled recording, and the phones that the labels stand for. A corpus without a language has no pack.</summary>
internal sealed record LabelledCorpus(LabelledRecording[] Recordings, PhoneSet Phones, LanguagePack? Pack)
{
    public int SampleRate => Recordings[0].Audio.SampleRate;

    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> word) => BarePhonology.AddSyllables(Pack, Phones, utterance, word);
}
