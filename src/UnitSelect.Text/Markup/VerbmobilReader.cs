using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Reads Verbmobil's marked-up text into utterances that carry their <see cref="Delivery"/>. Thread-safe.
/// </summary>
/// <param name="phones">The phones of the language.</param>
/// <param name="data">Has its word classes and SAMPA.</param>
/// <param name="map">The map to the phones of a borrowed voice, or null.</param>
internal sealed class VerbmobilReader(PhoneSet phones, TiltData data, PhoneMap? map)
{
    /// <param name="document">The marked-up text.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="reader">A fresh reader of the language, which then knows what was left unspoken.</param>
    /// <exception cref="InputException">The document is malformed or too long.</exception>
    public Script Read(string document, string name, UtteranceReader reader)
    {
        var parser = new VerbmobilParser(document, name, data, phones);
        parser.Parse();
        var tags = new Queue<TaggedWord>(parser.Words);
        Punctuation? modality = null;
        List<Utterance> utterances = [];
        foreach (Utterance read in reader.ReadWhole(new string(parser.Text), parser.Insertions))
        {
            utterances.Add(ApplyTags(read, tags, ref modality));
        }

        GapPlacer.Place(parser.Borders, utterances);
        return new Script(utterances, parser.Warnings);
    }

    /// <summary>One written word may be spoken as several, which all get its tags.</summary>
    private static TaggedWord? TagsOf(SourceRange source, Queue<TaggedWord> tags)
    {
        while (tags.TryPeek(out TaggedWord? passed) && passed.End <= source.Start)
        {
            tags.Dequeue();
        }

        return tags.TryPeek(out TaggedWord? next) && next.Start < source.Start + source.Length ? next : null;
    }

    /// <summary>The same utterance with what its tags say, in the phones of the voice.</summary>
    /// <param name="modality">
    /// The mark that is to end the sentence. A long sentence carries it from one utterance into the next.
    /// </param>
    private Utterance ApplyTags(Utterance read, Queue<TaggedWord> tags, ref Punctuation? modality)
    {
        var marked = new Utterance();
        var cues = new WordCue[read.Words.Length];
        for (int index = 0; index < cues.Length; index++)
        {
            Word word = read.Words[index];
            TaggedWord? tag = TagsOf(word.Source, tags);
            cues[index] = new WordCue { Class = tag?.Class, IsFocus = tag?.IsFocus ?? false };
            if (tag?.Syllables is { } syllables)
            {
                cues[index].Stresses = AddMarkedSyllables(marked, read.Segments(index), syllables);
                word = word with { Source = new SourceRange(tag.Start, tag.End - tag.Start) };
            }
            else
            {
                marked.AddSyllablesOf(read, index);
            }

            modality = tag?.Modality ?? modality;
            if (word.Punctuation.EndsSentence())
            {
                word = word with { Punctuation = modality ?? word.Punctuation };
                modality = null;
            }

            marked.EndWord(read.Spelling(index), word.Class, word.Punctuation, word.Source);
            if (read.EndsPhrase(index))
            {
                marked.EndPhrase();
            }
        }

        marked = map?.Apply(marked) ?? marked;
        cues.CopyTo(marked.EnsureDelivery().Words, 0);
        return marked;
    }

    /// <summary>
    /// Divides the phones of a word as its transcription does, and returns the stress of each syllable. Where the
    /// pack's rules have added or dropped phones, the boundaries after the change move with them.
    /// </summary>
    private float[] AddMarkedSyllables(Utterance utterance, Segment[] spoken, MarkedSyllable[] syllables)
    {
        Segment[] written = [.. syllables.SelectMany(syllable => syllable.Segments)];
        int unchanged = written.AsSpan().CommonPrefixLength(spoken);
        int added = spoken.Length - written.Length;
        List<float> stresses = [];
        int writtenEnd = 0;
        int start = 0;
        foreach (MarkedSyllable syllable in syllables)
        {
            writtenEnd += syllable.Segments.Length;
            bool isBeforeChange = writtenEnd <= unchanged && writtenEnd < written.Length;
            int end = isBeforeChange ? writtenEnd : writtenEnd + added;
            if (end > start)
            {
                AddSyllable(utterance, spoken[start..end]);
                stresses.Add(syllable.Stress);
                start = end;
            }
        }

        return [.. stresses];
    }

    private void AddSyllable(Utterance utterance, Segment[] segments)
    {
        int vowel = Array.FindIndex(segments, segment => phones[segment.Phone].Is(PhoneFeatures.Vowel));
        utterance.AddSyllable(segments, nucleus: Math.Max(0, vowel));
    }
}
