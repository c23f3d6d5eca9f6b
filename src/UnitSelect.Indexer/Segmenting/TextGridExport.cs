using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>A labelled recording as a TextGrid that <see cref="FileLabeller"/> reads back.</summary>
internal static class TextGridExport
{
    /// <param name="pieces">The recording, or its pieces in order.</param>
    /// <param name="phones">What the labels stand for.</param>
    public static string Format(IReadOnlyList<LabelledRecording> pieces, PhoneSet phones)
    {
        List<Label> words = [],
            named = [];
        foreach (LabelledRecording piece in pieces)
        {
            double start = piece.Audio.Source.Start;
            AlignedPhone[] speech = [.. piece.Phones.Where(phone => phone.Phone != PhoneSet.Pause)];
            words.AddRange(
                speech
                    .GroupBy(phone => phone.Word)
                    .Select(word => new Label(
                        piece.Words[word.Key].Spelling,
                        start + word.First().Start,
                        start + word.Last().End
                    ))
            );
            named.AddRange(
                speech.Zip(piece.Words.SelectMany(word => word.Segments), (phone, segment) =>
                    new Label(
                        phones[phone.Phone].Name
                            + (phones[phone.Phone].Is(PhoneFeatures.Vowel) ? (char)('0' + (int)segment.Stress) : ""),
                        start + phone.Start,
                        start + phone.End
                    )
                )
            );
        }

        return TextGridWriter.Format(pieces[0].Audio.Source.Seconds, ("words", words), ("phones", named));
    }
}
