using UnitSelect.Text;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Labelling;

/// <summary>At least one labelled recording, and the phones that the labels stand for. A corpus without a language has no pack.</summary>
internal sealed record LabelledCorpus(LabelledRecording[] Recordings, PhoneSet Phones, LanguagePack? Pack)
{
    public int SampleRate => Recordings[0].Audio.SampleRate;

    /// <summary>Without a pack, each vowel takes the one consonant before it.</summary>
    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> word)
    {
        if (Pack is not null)
        {
            Pack.AddSyllables(utterance, word);
            return;
        }

        int start = 0, nucleus = -1;
        for (int i = 0; i < word.Length; i++)
        {
            if (Phones[word[i].Phone].Is(PhoneFeatures.Vowel))
            {
                if (nucleus >= 0)
                {
                    int end = Math.Max(nucleus + 1, i - 1);
                    utterance.AddSyllable(word[start..end], nucleus - start);
                    start = end;
                }

                nucleus = i;
            }
        }

        utterance.AddSyllable(word[start..], Math.Max(0, nucleus - start));
    }
}
