using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>
/// A phone set for labels in a language that has no pack. Each name gets a broad class from how it sounds.
/// </summary>
internal static class InferredPhones
{
    private const double VowelPeakShare = 0.45;
    private const double PlosiveDipDecibels = 7;

    public static PhoneSet From(string corpus, IEnumerable<(LoadedRecording Audio, LabelFile Labels)> recordings)
    {
        var sounds = recordings
            .SelectMany(recording => Measure(recording.Audio, recording.Labels.Phones))
            .GroupBy(sound => sound.Name)
            .Select(same =>
                (
                    Name: same.Key,
                    Peaks: same.Average(s => s.IsPeak ? 1.0 : 0),
                    Dip: same.Average(s => s.Dip),
                    Tilt: same.Average(s => s.Tilt)
                )
            )
            .OrderBy(sound => sound.Name, StringComparer.Ordinal)
            .ToArray();
        if (sounds.Length >= PhoneSet.MaxCount)
        {
            throw InputException.In(
                corpus,
                $"its labels use {sounds.Length} names, and a voice has at most {PhoneSet.MaxCount - 1} phones"
            );
        }

        return new PhoneSet(
            sounds.Select(sound => new Phone(
                sound.Name,
                "",
                sound.Peaks > VowelPeakShare ? PhoneFeatures.Vowel | PhoneFeatures.Voiced
                    : sound.Dip > PlosiveDipDecibels ? PhoneFeatures.Plosive
                    : sound.Tilt < (sounds.Min(other => other.Tilt) + sounds.Max(other => other.Tilt)) / 2
                        ? PhoneFeatures.Fricative
                    : PhoneFeatures.Glide | PhoneFeatures.Voiced
            ))
        );
    }

    // A vowel is louder at low frequencies than both neighbours. A plosive is quieter in its middle than at its end.
    private static IEnumerable<(string Name, bool IsPeak, float Dip, float Tilt)> Measure(
        LoadedRecording audio,
        IReadOnlyList<Label> labels
    )
    {
        float Mean(Label label, double from, double to, int coefficient) =>
            audio.MeanCepstrum(
                double.Lerp(label.Start, label.End, from),
                double.Lerp(label.Start, label.End, to),
                coefficient
            );
        float[] sonority =
        [
            float.MinValue,
            .. labels.Select(label => Mean(label, 0, 1, 0) + (0.5f * Mean(label, 0, 1, 1))),
            float.MinValue,
        ];
        return labels
            .Select(
                (label, i) =>
                    (
                        label.Name,
                        sonority[i + 1] > Math.Max(sonority[i], sonority[i + 2]),
                        Mean(label, 0.8, 1, 0) - Mean(label, 0.3, 0.6, 0),
                        Mean(label, 0, 1, 1)
                    )
            )
            .Where(sound => !BarePhonology.IsPause(sound.Name));
    }
}
