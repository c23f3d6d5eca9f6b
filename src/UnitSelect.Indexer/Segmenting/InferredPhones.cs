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

    // Sonority is the level plus this much of the tilt, and so stands for the level at low frequencies.
    private const float TiltInSonority = 0.5f;
    private const int TiltCoefficient = 1;

    public static PhoneSet From(string corpus, IEnumerable<(LoadedRecording Audio, LabelFile Labels)> recordings)
    {
        IEnumerable<Cues> occurrences = recordings.SelectMany(each => Measure(each.Audio, each.Labels.Phones));
        Cues[] sounds =
        [
            .. occurrences.GroupBy(cues => cues.Name, Mean).OrderBy(cues => cues.Name, StringComparer.Ordinal),
        ];
        if (sounds.Length >= PhoneSet.MaxCount)
        {
            throw InputException.In(
                corpus,
                $"its labels use {sounds.Length} names, and a voice has at most {PhoneSet.MaxCount - 1} phones"
            );
        }

        return new PhoneSet(sounds.Select(sound => new Phone(sound.Name, "", Classify(sound, sounds))));
    }

    private static PhoneFeatures Classify(Cues sound, Cues[] all)
    {
        float middleTilt = (all.Min(other => other.Tilt) + all.Max(other => other.Tilt)) / 2;
        return sound switch
        {
            { PeakShare: > VowelPeakShare } => PhoneFeatures.Vowel | PhoneFeatures.Voiced,
            _ when sound.Dip > PlosiveDipDecibels => PhoneFeatures.Plosive,
            _ when sound.Tilt < middleTilt => PhoneFeatures.Fricative,
            _ => PhoneFeatures.Glide | PhoneFeatures.Voiced,
        };
    }

    private static Cues Mean(string name, IEnumerable<Cues> same) =>
        new(
            name,
            same.Average(cues => cues.PeakShare),
            same.Average(cues => cues.Dip),
            same.Average(cues => cues.Tilt)
        );

    /// <summary>The cues of each label that is not a pause.</summary>
    private static IEnumerable<Cues> Measure(LoadedRecording audio, IReadOnlyList<Label> labels)
    {
        // The two bounds are shares of the label's length.
        float Level(Label label, double from, double to) =>
            audio.MeanLevel(double.Lerp(label.Start, label.End, from), double.Lerp(label.Start, label.End, to));
        float Tilt(Label label) => audio.MeanCepstrum(label.Start, label.End, TiltCoefficient);
        float Sonority(Label label) => audio.MeanLevel(label.Start, label.End) + (TiltInSonority * Tilt(label));

        // The padding gives the first and the last label a neighbour.
        float[] sonority = [float.MinValue, .. labels.Select(Sonority), float.MinValue];
        foreach ((int i, Label label) in labels.Index().Where(each => !BarePhonology.IsPause(each.Item.Name)))
        {
            bool isPeak = sonority[i + 1] > Math.Max(sonority[i], sonority[i + 2]);
            float dip = Level(label, from: 0.8, to: 1) - Level(label, from: 0.3, to: 0.6);
            yield return new Cues(label.Name, PeakShare: isPeak ? 1 : 0, dip, Tilt(label));
        }
    }

    /// <summary>How one label sounds, or all the labels of one name on average.</summary>
    /// <param name="PeakShare">How often it is more sonorous than both neighbours, as a vowel is.</param>
    /// <param name="Dip">How many dB quieter it is in its middle than at its end, as a plosive is.</param>
    /// <param name="Tilt">How far low frequencies outweigh high ones. It is lowest in a fricative.</param>
    private readonly record struct Cues(string Name, double PeakShare, float Dip, float Tilt);
}
