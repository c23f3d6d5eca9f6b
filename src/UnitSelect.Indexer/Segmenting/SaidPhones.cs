using System.Globalization;
using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>A phone of a label file, with the stress that its label marks. It has no word yet.</summary>
internal readonly record struct SaidPhone(AlignedPhone Timed, Stress Stress)
{
    /// <summary>The same phone in a piece that starts so many seconds into the recording.</summary>
    public SaidPhone TimedFrom(double origin)
    {
        double start = Math.Max(0, Timed.Start - origin);
        return new SaidPhone(
            Timed with
            {
                Start = start,
                Middle = Timed.Middle - origin,
                End = Timed.End - origin,
            },
            Stress
        );
    }
}

/// <summary>Turns the names in a label file into phones, and finds where each phone is to be halved.</summary>
internal static class SaidPhones
{
    // A burst is looked for after this share of a plosive, and not in its last frames, where the next sound rises.
    private const double EarliestBurstShare = 0.3;
    private const int FramesAfterBurst = 2;

    /// <summary>
    /// Leaves out the pauses. Without a <paramref name="pack"/>, the labels name <paramref name="phones"/>.
    /// </summary>
    /// <exception cref="InputException">A label names no phone.</exception>
    public static List<SaidPhone> Read(LabelFile file, LoadedRecording audio, LanguagePack? pack, PhoneSet phones)
    {
        List<SaidPhone> said = [];
        bool followsClosure = false;
        foreach (Label label in file.Phones.Where(label => !BarePhonology.IsPause(label.Name)))
        {
            Segment segment = SegmentOf(label.Name, pack, phones) ?? throw UnknownPhone(label, file, pack);

            // TIMIT labels a plosive's closure and its release apart.
            if (followsClosure && said is [.., { Timed: var closure }] && IsRelease(label, segment, closure))
            {
                said[^1] = new SaidPhone(closure with { Middle = label.Start, End = label.End }, Stress.None);
            }
            else if (segment.Phone != PhoneSet.Pause)
            {
                double middle = phones[segment.Phone].HasClosure ? EndOfClosure(audio, label) : Midpoint(label);
                var timed = new AlignedPhone(segment.Phone, Word: 0, label.Start, middle, label.End, Score: 0);
                said.Add(new SaidPhone(timed, segment.Stress));
            }

            followsClosure = pack is not null && label.Name.EndsWith("cl", StringComparison.OrdinalIgnoreCase);
        }

        return said;
    }

    private static Segment? SegmentOf(string name, LanguagePack? pack, PhoneSet phones)
    {
        if (pack is not null)
        {
            return pack.TryParsePhone(name, out Segment segment) ? segment : null;
        }

        return phones.TryFind(name, out byte id) && id != PhoneSet.Pause ? new Segment(id) : null;
    }

    private static InputException UnknownPhone(Label label, LabelFile file, LanguagePack? pack)
    {
        string start = label.Start.ToString("0.###", CultureInfo.InvariantCulture);
        string owner = pack is null
            ? "the voice"
            : $"language '{pack.Tag}'; with --language none the labels define the phones";
        return InputException.In(file.Path, $"'{label.Name}' at {start} s is not a phone of {owner}");
    }

    private static bool IsRelease(Label label, Segment segment, AlignedPhone closure) =>
        closure.Phone == segment.Phone && closure.End == label.Start;

    private static double Midpoint(Label label) => (label.Start + label.End) / 2;

    // A closure ends just before the steepest rise in level, which is the burst.
    private static double EndOfClosure(LoadedRecording audio, Label label)
    {
        int first = (int)(double.Lerp(label.Start, label.End, EarliestBurstShare) * MelCepstrum.FramesPerSecond);
        int last = (int)(label.End * MelCepstrum.FramesPerSecond) - FramesAfterBurst;
        if (last < first)
        {
            return Midpoint(label);
        }

        float Rise(int frame) => audio.Level(frame + 1) - audio.Level(frame - 1);
        int steepest = Enumerable.Range(first, last + 1 - first).MaxBy(Rise);
        return Math.Max(label.Start, LoadedRecording.SecondsAt(steepest));
    }
}
