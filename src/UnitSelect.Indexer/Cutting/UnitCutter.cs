using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>Cuts labelled recordings into half-phones at pitch marks. Thread-safe.</summary>
internal sealed class UnitCutter(LabelledCorpus corpus, SpeakerPitch pitch, PhoneNorms norms)
{
    private const float LoudestPeak = 0.98f;

    private readonly int _rate = corpus.SampleRate;
    private readonly PitchTracker _tracker = new(corpus.SampleRate, pitch.Range);
    private readonly PitchMarker _marker = new(corpus.SampleRate);
    private readonly EdgeMeter _edges = new(corpus.SampleRate, pitch.MedianHertz);

    /// <summary>Evens the recording's samples in place. Null if it has fewer pitch marks than half-phones.</summary>
    public CutRecording? Cut(LabelledRecording recording)
    {
        float[] signal = Pcm16.ToFloat(recording.Audio.Samples);
        float gain = Math.Min(
            float.Exp10(norms.EveningGain(recording) / 20),
            Math.Max(1, LoudestPeak / Math.Abs(TensorPrimitives.MaxMagnitude(signal)))
        );
        TensorPrimitives.Multiply(signal, gain, signal);
        float[] track = _tracker.Track(signal);
        if (Polarity.Measure(signal, _rate, track) < pitch.InvertedBelow)
        {
            TensorPrimitives.Negate(signal, signal);
        }

        Pcm16.FromFloat(signal, recording.Audio.Samples);
        PitchMark[] marks = [.. _marker.Mark(signal, track), new PitchMark(signal.Length, false)];
        if (ChooseCuts(recording.Phones, [.. marks.Select(mark => mark.Position)]) is not { } cuts)
        {
            return null;
        }

        Period[] periods =
        [
            .. marks.Zip(marks.Skip(1), (mark, next) =>
                new Period(next.Position - mark.Position, mark.Voiced && next.Voiced)
            ),
        ];
        PhoneContext[] contexts = recording.Contexts(corpus.AddSyllables);
        var meter = new UnitMeter(
            recording.Audio,
            track,
            pitch.MedianHertz,
            (20 * MathF.Log10(gain)) - norms.UsualLevel
        );
        MeasuredEdge[] edges = _edges.Measure(signal, [.. cuts[..^1].Select(cut => marks[cut])], meter);
        var units = new CutUnit[cuts.Length - 1];
        for (int unit = 0; unit < units.Length; unit++)
        {
            PitchMark start = marks[cuts[unit]];
            double from = (double)start.Position / _rate,
                to = (double)marks[cuts[unit + 1]].Position / _rate;
            AlignedPhone phone = recording.Phones[unit / 2];
            byte[] features = meter.Features(from, to);
            features[UnitFeatures.Flaw] = UnitFlaws.Code(
                recording.IsScored ? norms.ScoreShortfall(phone) : 0,
                norms.DurationOddness(phone),
                meter.PitchTrouble(from, to),
                corpus.Phones[phone.Phone],
                contexts[unit / 2]
            );
            units[unit] = new CutUnit(periods.AsMemory(cuts[unit]..cuts[unit + 1]), edges[unit], features);
        }

        int first = marks[cuts[0]].Position;
        ReadOnlyMemory<short> samples = recording.Audio.Samples.AsMemory(first..marks[cuts[^1]].Position);
        return new CutRecording(recording.Audio.Id, samples, first, contexts, units, WordsOf(recording));
    }

    private static CutWord[] WordsOf(LabelledRecording recording) =>
        [
            .. recording
                .Phones.Index()
                .Where(phone => phone.Item.Phone != PhoneSet.Pause)
                .DistinctBy(phone => phone.Item.Word)
                .Select(first => new CutWord(recording.Words[first.Item.Word], first.Index)),
        ];

    // Indexes of marks: one for the start of each half-phone, and one for the end.
    private int[]? ChooseCuts(AlignedPhone[] phones, int[] marks)
    {
        int Nearest(double seconds, double earliness = 0.5)
        {
            int sample = (int)(seconds * _rate),
                found = Array.BinarySearch(marks, sample),
                after = Math.Min(found < 0 ? ~found : found, marks.Length - 1);
            return after > 0 && sample < double.Lerp(marks[after - 1], marks[after], earliness) ? after - 1 : after;
        }

        // A closure must end before its burst, however near the next mark is.
        int[] cuts =
        [
            .. phones.SelectMany(phone =>
                (int[])[Nearest(phone.Start), Nearest(phone.Middle, corpus.Phones[phone.Phone].HasClosure ? 1 : 0.5)]
            ),
            0,
        ];
        cuts[0] = cuts[1] = Nearest(phones[0].End - (PausePlanner.LeadMilliseconds / 1000.0));
        cuts[^1] = cuts[^2] = Nearest(phones[^1].Start + (PausePlanner.TailMilliseconds / 1000.0));

        int LeastPeriods(int unit) => phones[unit / 2].Phone == PhoneSet.Pause ? 0 : 1;
        for (int i = 1; i < cuts.Length; i++)
        {
            cuts[i] = Math.Max(cuts[i], cuts[i - 1] + LeastPeriods(i - 1));
        }

        cuts[^1] = Math.Min(cuts[^1], marks.Length - 1);
        for (int i = cuts.Length - 2; i >= 0; i--)
        {
            cuts[i] = Math.Min(cuts[i], cuts[i + 1] - LeastPeriods(i));
        }

        return cuts[0] >= 0 ? cuts : null;
    }
}
