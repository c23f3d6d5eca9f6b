using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>Cuts labelled recordings into half-phones at pitch marks. Thread-safe.</summary>
internal sealed class UnitCutter(LabelledCorpus corpus, SpeakerPitch pitch, PhoneNorms norms)
{
    // Evening never raises a peak above this share of full scale.
    private const float LoudestPeak = 0.98f;

    private readonly int _rate = corpus.SampleRate;
    private readonly PitchTracker _tracker = new(corpus.SampleRate, pitch.Range);
    private readonly PitchMarker _marker = new(corpus.SampleRate);
    private readonly EdgeMeter _edges = new(corpus.SampleRate, pitch.MedianHertz);

    /// <summary>Evens the recording's samples in place. Null if it has fewer pitch marks than half-phones.</summary>
    public CutRecording? Cut(LabelledRecording recording)
    {
        float[] signal = Pcm16.ToFloat(recording.Audio.Samples);
        float gain = EveningGain(recording, signal);
        TensorPrimitives.Multiply(signal, gain, signal);
        float[] track = _tracker.Track(signal);
        TurnUpright(signal, track);
        Pcm16.FromFloat(signal, recording.Audio.Samples);

        PitchMark[] marks = [.. _marker.Mark(signal, track), new PitchMark(signal.Length, false)];
        if (new CutChooser(marks, _rate, corpus.Phones).Choose(recording.Phones) is not { } cuts)
        {
            return null;
        }

        float levelShift = (20 * MathF.Log10(gain)) - norms.UsualLevel;
        var meter = new UnitMeter(recording.Audio, track, pitch.MedianHertz, levelShift);
        PitchMark[] cutMarks = Array.ConvertAll(cuts, cut => marks[cut]);
        MeasuredEdge[] edges = _edges.Measure(signal, cutMarks[..^1], meter);
        Period[] periods = [.. marks.Zip(marks.Skip(1), PeriodBetween)];
        PhoneContext[] contexts = recording.Contexts(corpus.AddSyllables);

        var units = new CutUnit[cuts.Length - 1];
        for (int unit = 0; unit < units.Length; unit++)
        {
            double from = (double)cutMarks[unit].Position / _rate;
            double to = (double)cutMarks[unit + 1].Position / _rate;
            byte[] features = meter.Features(from, to);
            features[UnitFeatures.Flaw] = FlawOf(recording, unit / 2, contexts, meter.PitchTrouble(from, to));
            units[unit] = new CutUnit(periods.AsMemory(cuts[unit]..cuts[unit + 1]), edges[unit], features);
        }

        int firstSample = cutMarks[0].Position;
        ReadOnlyMemory<short> samples = recording.Audio.Samples.AsMemory(firstSample..cutMarks[^1].Position);
        return new CutRecording(recording.Audio.Id, samples, firstSample, contexts, units, WordsOf(recording));
    }

    private static Period PeriodBetween(PitchMark mark, PitchMark next) =>
        new(next.Position - mark.Position, mark.Voiced && next.Voiced);

    private static CutWord[] WordsOf(LabelledRecording recording) =>
        [
            .. recording
                .Phones.Index()
                .Where(phone => phone.Item.Phone != PhoneSet.Pause)
                .DistinctBy(phone => phone.Item.Word)
                .Select(first => new CutWord(recording.Words[first.Item.Word], first.Index)),
        ];

    /// <summary>The factor that brings the recording to the corpus's usual level, as far as its peak allows.</summary>
    private float EveningGain(LabelledRecording recording, float[] signal)
    {
        float wanted = float.Exp10(norms.EveningGain(recording) / 20);
        float headroom = LoudestPeak / Math.Abs(TensorPrimitives.MaxMagnitude(signal));
        return Math.Min(wanted, Math.Max(1, headroom));
    }

    private void TurnUpright(float[] signal, float[] track)
    {
        if (Polarity.Measure(signal, _rate, track) < pitch.InvertedBelow)
        {
            TensorPrimitives.Negate(signal, signal);
        }
    }

    private byte FlawOf(LabelledRecording recording, int phoneIndex, PhoneContext[] contexts, PitchTrouble trouble)
    {
        AlignedPhone phone = recording.Phones[phoneIndex];
        float scoreShortfall = recording.IsScored ? norms.ScoreShortfall(phone) : 0;
        float durationOddness = norms.DurationOddness(phone);
        return UnitFlaws.Code(
            scoreShortfall,
            durationOddness,
            trouble,
            corpus.Phones[phone.Phone],
            contexts[phoneIndex]
        );
    }
}
