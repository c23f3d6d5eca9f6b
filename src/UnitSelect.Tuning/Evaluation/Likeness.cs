using System.Numerics.Tensors;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>
/// How near a synthetic sentence is to the speaker's own, once their frames are paired by time warping.
/// </summary>
internal static class Likeness
{
    private const float JumpSemitones = 1.5f;

    public static IReadOnlyList<Measure> Measures { get; } =
    [
        new("spectrum_db", "spectrum, dB", tally => tally[0].Mean),
        new("pitch_semitones", "pitch, semitones", tally => Math.Sqrt(tally[1].Mean)),
        new("duration_ms", "duration, ms", tally => 1000 * Math.Sqrt(tally[2].Mean)),
        new("jumps_per_second", "jumps per second", tally => Sound.FramesPerSecond * tally[3].Mean),
        new("joins_per_phone", "joins per phone", tally => tally[4].Mean),
        new("back_offs_per_phone", "back-offs per phone", tally => tally[5].Mean),
    ];

    public static Ratio[] Tally(Sound recorded, Sound synthetic, List<SpokenUnit> units, int sampleRate)
    {
        List<(int Recorded, int Synthetic)> path = TimeWarp.Align(recorded.Spectra, synthetic.Spectra);
        Ratio spectrum = default,
            pitch = default,
            duration = default,
            jumps = default;
        foreach (
            IGrouping<int, int> paired in path.Where(pair => recorded.IsSpeech[pair.Recorded])
                .GroupBy(pair => pair.Recorded, pair => pair.Synthetic)
        )
        {
            int nearest = paired.MinBy(frame =>
                TensorPrimitives.Distance(recorded.Spectra[paired.Key], synthetic.Spectra[frame])
            );
            spectrum += new Ratio(
                TensorPrimitives.Distance(recorded.Spectra[paired.Key], synthetic.Spectra[nearest]),
                1
            );
            pitch +=
                recorded.Semitones[paired.Key] - synthetic.Semitones[nearest] is var error && float.IsNaN(error)
                    ? default
                    : new Ratio(error * error, 1);
        }

        foreach (
            float step in synthetic
                .Semitones.Zip(synthetic.Semitones.Skip(1), (before, after) => Math.Abs(after - before))
                .Where(float.IsFinite)
        )
        {
            jumps += new Ratio(step > JumpSemitones ? 1 : 0, 1);
        }

        // A phone's recorded length is that of the frames it is paired with. Beside a pause those would include
        // silence.
        ILookup<int, int> recordedFrames = path.ToLookup(pair => pair.Synthetic, pair => pair.Recorded);
        double Lag(long sample)
        {
            int frame = Math.Min(
                (int)Math.Round((double)sample * Sound.FramesPerSecond / sampleRate),
                synthetic.Spectra.Length - 1
            );
            return (recordedFrames[frame].Average() - frame) / Sound.FramesPerSecond;
        }

        foreach (
            SpokenUnit[] phone in units.Chunk(2).Where(phone => phone[0].Previous >= 0 && !phone[1].Target.EndsPhrase)
        )
        {
            duration += new Ratio(Math.Pow(Lag(phone[1].End) - Lag(phone[0].Start), 2), 1);
        }

        int phones = units.Count / 2;
        return
        [
            spectrum,
            pitch,
            duration,
            jumps,
            new(units.Count(unit => unit.IsJoined), phones),
            new(units.Chunk(2).Count(phone => phone[0].Target.BacksOff), phones),
        ];
    }
}
