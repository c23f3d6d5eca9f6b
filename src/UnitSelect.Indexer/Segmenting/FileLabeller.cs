using System.Globalization;
using UnitSelect.Dsp;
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
        List<(AlignedPhone Phone, Stress Stress)> said = Parse(file, take.Audio, pack, phones);
        if (said.Count == 0 || said[^1].Phone.End > take.Audio.Seconds + LongestOverhang)
        {
            return
            [
                (
                    null,
                    take.Audio.LeaveOut(
                        said.Count == 0 ? "its labels hold only pauses" : "its labels run past the end of its audio"
                    )
                ),
            ];
        }

        (LabelledRecording?, LeftOut?) Outcome(Take part, List<(AlignedPhone, Stress)> inside) =>
            (
                pack is null
                    ? WithoutWords(part.Audio, inside, phones)
                    : WithWords(part.Audio, inside, part.Script, phones),
                null
            );
        if (!take.Audio.IsLong)
        {
            return [Outcome(take, said)];
        }

        (Stretch[] stretches, List<Piece> pieces) = LabelDivider.Divide(
            [.. said.Select(item => item.Phone)],
            take.Script,
            phones
        );
        (Piece Piece, List<(AlignedPhone, Stress)> Said)[] parts = [.. Distribute(said, pieces, take.Audio.Seconds)];
        return
        [
            .. parts.Select(part => Outcome(part.Piece.Of(take), part.Said)),
            .. Leftovers
                .Of(take, stretches, Array.ConvertAll(parts, part => part.Piece))
                .Select(fault => ((LabelledRecording?)null, (LeftOut?)fault)),
        ];
    }

    // The pieces that hold both phones and audio, each with its phones timed from its own start.
    private static IEnumerable<(Piece Piece, List<(AlignedPhone, Stress)> Said)> Distribute(
        List<(AlignedPhone Phone, Stress Stress)> said,
        List<Piece> pieces,
        double seconds
    )
    {
        double[] middles = [.. said.Select(item => item.Phone.Middle)];
        int FirstAfter(int frame) =>
            Array.BinarySearch(middles, LoadedRecording.SecondsAt(frame)) is var found && found < 0 ? ~found : found;
        return from piece in pieces
            let start = LoadedRecording.SecondsAt(piece.Frames.Start)
            let inside = said[FirstAfter(piece.Frames.Start)..FirstAfter(piece.Frames.End)]
            where inside.Count > 0 && start < seconds
            select (
                piece,
                inside.ConvertAll(item =>
                    (
                        item.Phone with
                        {
                            Start = Math.Max(0, item.Phone.Start - start),
                            Middle = item.Phone.Middle - start,
                            End = item.Phone.End - start,
                        },
                        item.Stress
                    )
                )
            );
    }

    private static List<(AlignedPhone, Stress)> Parse(
        LabelFile file,
        LoadedRecording audio,
        LanguagePack? pack,
        PhoneSet phones
    )
    {
        List<(AlignedPhone Phone, Stress Stress)> said = [];
        bool afterClosure = false;
        foreach (Label label in file.Phones.Where(label => !BarePhonology.IsPause(label.Name)))
        {
            Segment segment = default;
            if (
                pack is null
                    ? !phones.TryFind(label.Name, out byte id) || (segment = new Segment(id)).Phone == 0
                    : !pack.TryParsePhone(label.Name, out segment)
            )
            {
                throw InputException.In(
                    file.Path,
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"'{label.Name}' at {label.Start:0.###} s is not a phone of "
                    )
                        + (
                            pack is null
                                ? "the voice"
                                : $"language '{pack.Tag}'; with --language none the labels define the phones"
                        )
                );
            }

            // TIMIT labels a plosive's closure and its release apart.
            if (
                afterClosure
                && said is [.., var closure]
                && closure.Phone.Phone == segment.Phone
                && closure.Phone.End == label.Start
            )
            {
                said[^1] = (closure.Phone with { Middle = label.Start, End = label.End }, Stress.None);
            }
            else if (segment.Phone != PhoneSet.Pause)
            {
                double middle = phones[segment.Phone].HasClosure
                    ? EndOfClosure(audio, label)
                    : (label.Start + label.End) / 2;
                said.Add((new AlignedPhone(segment.Phone, 0, label.Start, middle, label.End, 0), segment.Stress));
            }

            afterClosure = pack is not null && label.Name.EndsWith("cl", StringComparison.OrdinalIgnoreCase);
        }

        return said;
    }

    // Just before the steepest rise in level, which is the burst.
    private static double EndOfClosure(LoadedRecording audio, Label label)
    {
        int first = (int)(double.Lerp(label.Start, label.End, 0.3) * MelCepstrum.FramesPerSecond),
            last = (int)(label.End * MelCepstrum.FramesPerSecond) - 2;
        return last < first
            ? (label.Start + label.End) / 2
            : Math.Max(
                label.Start,
                (double)
                    Enumerable
                        .Range(first, last + 1 - first)
                        .MaxBy(frame => audio.Cepstrum(frame + 1, 0) - audio.Cepstrum(frame - 1, 0))
                    / MelCepstrum.FramesPerSecond
            );
    }

    // Each stretch between pauses stands for one nameless word.
    private static LabelledRecording WithoutWords(
        LoadedRecording audio,
        List<(AlignedPhone Phone, Stress Stress)> said,
        PhoneSet phones
    )
    {
        int word = 0;
        AlignedPhone[] timed =
        [
            .. said.Select(
                (item, i) =>
                    item.Phone with
                    {
                        Word = word +=
                            i > 0 && item.Phone.Start - said[i - 1].Phone.End >= LabelledRecording.ShortestPause
                                ? 1
                                : 0,
                    }
            ),
        ];
        ScriptWord[] words =
        [
            .. timed
                .GroupBy(phone => phone.Word)
                .Select(run => new ScriptWord(
                    "",
                    WordClass.Content,
                    run.Key == word ? Punctuation.Statement : Punctuation.Comma,
                    [.. run.Select(phone => new Segment(phone.Phone))]
                )),
        ];
        return LabelledRecording.Create(audio, words, timed, phones);
    }

    private static LabelledRecording WithWords(
        LoadedRecording audio,
        List<(AlignedPhone Phone, Stress Stress)> said,
        ScriptWord[] script,
        PhoneSet phones
    )
    {
        (int Word, Segment Segment)[] expected =
        [
            .. script.SelectMany((word, w) => word.Segments.Select(segment => (w, segment))),
        ];
        int[] matches = PhoneMatcher.Match(
            [.. said.Select(item => item.Phone.Phone)],
            [.. expected.Select(item => item.Segment.Phone)],
            phones
        );
        bool hasStress = said.Exists(item => item.Stress != Stress.None);
        ILookup<int, Segment> segments = Enumerable
            .Range(0, said.Count)
            .ToLookup(
                i => expected[matches[i]].Word,
                i => new Segment(
                    said[i].Phone.Phone,
                    hasStress || !phones[said[i].Phone.Phone].Is(PhoneFeatures.Vowel)
                        ? said[i].Stress
                        : expected[matches[i]].Segment.Stress
                )
            );
        return LabelledRecording.Create(
            audio,
            [.. script.Select((word, w) => word with { Segments = [.. segments[w]] })],
            said.Select((item, i) => item.Phone with { Word = expected[matches[i]].Word }),
            phones
        );
    }
}
