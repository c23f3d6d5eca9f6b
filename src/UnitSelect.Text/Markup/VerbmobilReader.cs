using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Reads Verbmobil's marked-up text into utterances that carry their <see cref="Delivery"/>. Thread-safe.
/// </summary>
/// <param name="phones">Of the language.</param>
/// <param name="data">Has its word classes and SAMPA.</param>
/// <param name="map">To the phones of a borrowed voice, or null.</param>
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
        List<Utterance> utterances = reader
            .ReadWhole(new string(parser.Text), parser.Insertions)
            .ConvertAll(utterance => Apply(tags, utterance, ref modality));
        GapPlacer.Place(parser.Borders, utterances);
        return new Script(utterances, parser.Warnings);
    }

    // One written word may be spoken as several, which all get its tags.
    private static TaggedWord? TagsOf(SourceRange source, Queue<TaggedWord> tags)
    {
        while (tags.TryPeek(out TaggedWord? passed) && passed.End <= source.Start)
        {
            tags.Dequeue();
        }

        return tags.TryPeek(out TaggedWord? next) && next.Start < source.Start + source.Length ? next : null;
    }

    /// <summary>
    /// The same utterance with the marked syllables and modality. A long sentence carries its modality into the next.
    /// </summary>
    private Utterance Apply(Queue<TaggedWord> tags, Utterance read, ref Punctuation? modality)
    {
        (var marked, var cues) = (new Utterance(), new WordCue[read.Words.Length]);
        for (int index = 0; index < cues.Length; index++)
        {
            (Word word, Segment[] segments) = (read.Words[index], read.Segments(index));
            TaggedWord? tag = TagsOf(word.Source, tags);
            (cues[index].Class, cues[index].IsFocus, modality) = (
                tag?.Class,
                tag?.IsFocus ?? false,
                tag?.Modality ?? modality
            );
            if (tag?.Syllables is { } syllables)
            {
                cues[index].Stresses = AddMarkedSyllables(marked, segments, syllables);
                word = word with { Source = new SourceRange(tag.Start, tag.End - tag.Start) };
            }
            else
            {
                foreach (Syllable syllable in read.SyllablesOf(index))
                {
                    marked.AddSyllable(
                        segments.AsSpan(syllable.FirstPhone - read.PhonesOf(index).Start, syllable.PhoneCount),
                        syllable.Nucleus
                    );
                }
            }

            bool endsSentence = word.Punctuation >= Punctuation.Statement;
            marked.EndWord(
                read.Spelling(index),
                word.Class,
                endsSentence ? modality ?? word.Punctuation : word.Punctuation,
                word.Source
            );
            modality = endsSentence ? null : modality;
            if (read.EndsPhrase(index))
            {
                marked.EndPhrase();
            }
        }

        marked = map?.Apply(marked) ?? marked;
        cues.CopyTo((marked.Delivery ??= new Delivery(marked)).Words, 0);
        return marked;
    }

    /// <summary>
    /// Returns their stresses. Where the pack's rules have added or dropped phones, the boundaries after the change
    /// move with them.
    /// </summary>
    private float[] AddMarkedSyllables(Utterance utterance, Segment[] segments, MarkedSyllable[] syllables)
    {
        Segment[] written = [.. syllables.SelectMany(syllable => syllable.Segments)];
        (int unchanged, int boundary, int start) = (written.AsSpan().CommonPrefixLength(segments), 0, 0);
        List<float> stresses = [];
        foreach (MarkedSyllable syllable in syllables)
        {
            boundary += syllable.Segments.Length;
            int end =
                boundary <= unchanged && boundary < written.Length
                    ? boundary
                    : boundary + segments.Length - written.Length;
            if (end > start)
            {
                Segment[] own = segments[start..end];
                utterance.AddSyllable(
                    own,
                    Math.Max(0, Array.FindIndex(own, segment => phones[segment.Phone].Is(PhoneFeatures.Vowel)))
                );
                stresses.Add(syllable.Stress);
                start = end;
            }
        }

        return [.. stresses];
    }
}
