using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Dividing;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>
/// Labels recordings from another tool's label files. The transcript, if there is a language, supplies words and
/// stress.
/// </summary>
internal static class FileLabeller
{
    // In seconds. Labels may end this much later than their audio.
    private const double LongestOverhang = 0.1;

    /// <summary>
    /// An outcome for the take, or for each piece of a long one and what those leave over. Without a
    /// <paramref name="pack"/>, the labels name <paramref name="phones"/>.
    /// </summary>
    public static (LabelledRecording? Item, LeftOut? Fault)[] Label(
        Take take,
        LabelFile file,
        LanguagePack? pack,
        PhoneSet phones
    )
    {
        List<SaidPhone> said = SaidPhones.Read(file, take.Audio, pack, phones);
        if (FaultOf(said, take.Audio) is { } fault)
        {
            return [Outcomes.Dropped<LabelledRecording>(fault)];
        }

        LabelledRecording LabelPart(Take part, List<SaidPhone> inside) =>
            pack is null ? WithoutWords(part.Audio, inside, phones) : WithWords(part, inside, phones);

        if (!take.Audio.IsLong)
        {
            return [Outcomes.Kept(LabelPart(take, said))];
        }

        (Stretch[] stretches, List<Piece> pieces) = LabelDivider.Divide(
            [.. said.Select(each => each.Timed)],
            take.Script,
            phones
        );
        SaidPiece[] filled = [.. Distribute(said, pieces, take.Audio.Seconds)];
        IEnumerable<LeftOut> leftovers = Leftovers.Of(take, stretches, Array.ConvertAll(filled, each => each.Piece));
        return
        [
            .. filled.Select(each => Outcomes.Kept(LabelPart(each.Piece.Of(take), each.Said))),
            .. leftovers.Select(Outcomes.Dropped<LabelledRecording>),
        ];
    }

    private static LeftOut? FaultOf(List<SaidPhone> said, LoadedRecording audio)
    {
        if (said.Count == 0)
        {
            return audio.LeaveOut("its labels hold only pauses");
        }

        bool overhangs = said[^1].Timed.End > audio.Seconds + LongestOverhang;
        return overhangs ? audio.LeaveOut("its labels run past the end of its audio") : null;
    }

    /// <summary>The pieces that hold both phones and audio. A phone belongs where its middle lies.</summary>
    private static IEnumerable<SaidPiece> Distribute(List<SaidPhone> said, List<Piece> pieces, double audioSeconds)
    {
        double[] middles = [.. said.Select(each => each.Timed.Middle)];
        int FirstFrom(double seconds)
        {
            int found = Array.BinarySearch(middles, seconds);
            return found < 0 ? ~found : found;
        }

        foreach (Piece piece in pieces)
        {
            double start = LoadedRecording.SecondsAt(piece.Frames.Start);
            double end = LoadedRecording.SecondsAt(piece.Frames.End);
            List<SaidPhone> inside = said[FirstFrom(start)..FirstFrom(end)];
            if (inside.Count > 0 && start < audioSeconds)
            {
                yield return new SaidPiece(piece, inside.ConvertAll(phone => phone.TimedFrom(start)));
            }
        }
    }

    // Each stretch between pauses stands for one nameless word.
    private static LabelledRecording WithoutWords(LoadedRecording audio, List<SaidPhone> said, PhoneSet phones)
    {
        List<AlignedPhone> timed = [];
        int word = 0;
        foreach (AlignedPhone phone in said.Select(each => each.Timed))
        {
            if (timed.Count > 0 && phone.Start - timed[^1].End >= LabelledRecording.ShortestPause)
            {
                word++;
            }

            timed.Add(phone with { Word = word });
        }

        ScriptWord Nameless(int index, IEnumerable<AlignedPhone> run)
        {
            Punctuation punctuation = index == timed[^1].Word ? Punctuation.Statement : Punctuation.Comma;
            return new ScriptWord(
                "",
                WordClass.Content,
                punctuation,
                [.. run.Select(phone => new Segment(phone.Phone))]
            );
        }

        return LabelledRecording.Create(audio, [.. timed.GroupBy(phone => phone.Word, Nameless)], timed, phones);
    }

    // Each phone goes to the word of the expected phone that it matches.
    private static LabelledRecording WithWords(Take take, List<SaidPhone> said, PhoneSet phones)
    {
        Segment[] expected = [.. take.Script.SelectMany(word => word.Segments)];
        int[] wordOfExpected = [.. take.Script.SelectMany((word, index) => word.Segments.Select(_ => index))];
        int[] matches = PhoneMatcher.Match(
            [.. said.Select(each => each.Timed.Phone)],
            Array.ConvertAll(expected, segment => segment.Phone),
            phones
        );
        AlignedPhone[] timed = [.. said.Select((each, i) => each.Timed with { Word = wordOfExpected[matches[i]] })];

        // Where the labels mark no stress at all, vowels take it from the text.
        bool labelsHaveStress = said.Exists(each => each.Stress != Stress.None);
        Segment SegmentAt(int i)
        {
            bool takesFromText = !labelsHaveStress && phones[timed[i].Phone].Is(PhoneFeatures.Vowel);
            return new Segment(timed[i].Phone, takesFromText ? expected[matches[i]].Stress : said[i].Stress);
        }

        ILookup<int, Segment> segments = Enumerable.Range(0, timed.Length).ToLookup(i => timed[i].Word, SegmentAt);
        ScriptWord[] words = [.. take.Script.Select((word, index) => word with { Segments = [.. segments[index]] })];
        return LabelledRecording.Create(take.Audio, words, timed, phones);
    }

    /// <summary>A piece with its phones, which are timed from the piece's start.</summary>
    private sealed record SaidPiece(Piece Piece, List<SaidPhone> Said);
}
