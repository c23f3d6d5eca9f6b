using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using UnitSelect.Dsp;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// Hears whether a corpus has several speakers. A new microphone changes the timbre as much as a new speaker does,
/// so that alone is a warning. With a different pitch as well, it is an error.
/// </summary>
internal static class SpeakerCheck
{
    private const double SemitonesBetweenSpeakers = 4;
    private const int StretchesForPitch = 12;
    private const int PitchSeconds = 3;
    private const int MostHints = 16;
    private const double NamedShare = 0.9;

    /// <summary>The recordings of the voice that the corpus asks for, or else all of them.</summary>
    /// <exception cref="InputException">
    /// There are clearly several speakers, or not the one that was asked for.
    /// </exception>
    public static LoadedRecording[] OneSpeaker(Corpus corpus, LoadedRecording[] recordings, BuildMonitor monitor)
    {
        if (corpus.Speaker.IsEveryone)
        {
            return recordings;
        }

        VoicePrint[][] prints = monitor.Map(null, recordings, audio => VoicePrint.AllOf(audio).ToArray());
        VoicePrint[] reliable = [.. prints.SelectMany(own => own).Where(print => print.IsReliable)];
        string[] words = PathWords(reliable);
        List<VoicePrint[]> voices = VoiceClusters.Of(reliable, [.. words.Select(HasWord)]);
        if (corpus.Speaker.VoiceNumber is int wanted)
        {
            LoadedRecording[] chosen =
            [
                .. recordings
                    .Zip(VoicesOf(prints, voices))
                    .Where(pair => pair.Second == wanted - 1)
                    .Select(pair => pair.First),
            ];
            return chosen.Length > 0
                ? chosen
                : throw InputException.In(corpus.Folder, $"no recording is mostly of '{corpus.Speaker.Name}'");
        }

        if (voices.Count > 1)
        {
            Report(corpus, voices, words, monitor);
        }

        return recordings;
    }

    private static void Report(Corpus corpus, List<VoicePrint[]> voices, string[] words, BuildMonitor monitor)
    {
        double[] hertz = monitor.Map(null, voices, MedianPitch);
        string Describe(VoicePrint[] voice, int index)
        {
            string name = NameOf(voice, voices, words) ?? SpeakerChoice.NameOfVoice(index + 1);
            return string.Create(
                CultureInfo.InvariantCulture,
                $"'{name}' (at {hertz[index]:F0} Hz, as in {voice[0].Audio.Id})"
            );
        }

        string list = string.Join(", ", voices.Select(Describe));
        if (12 * Math.Log2(hertz.Max() / hertz.Min()) >= SemitonesBetweenSpeakers)
        {
            throw InputException.In(
                corpus.Folder,
                $"the recordings sound like several speakers: {list}. {SpeakerChoice.Advice}"
            );
        }

        monitor.Warn(
            $"the recordings sound like several speakers or microphones, and all are used: {list}. {SpeakerChoice.Advice}"
        );
    }

    private static Predicate<VoicePrint> HasWord(string word) =>
        print => SpeakerNames.InPath(print.Audio.Source.Id).Contains(word);

    /// <summary>The commonest folders and starts of names, leaving out those that all recordings share.</summary>
    private static string[] PathWords(VoicePrint[] prints) =>
        [
            .. prints
                .SelectMany(print => SpeakerNames.InPath(print.Audio.Source.Id).Distinct())
                .CountBy(word => word)
                .Where(word => word.Value < prints.Length)
                .OrderByDescending(word => word.Value)
                .Take(MostHints)
                .Select(word => word.Key),
        ];

    /// <summary>A word that nearly all paths of this voice have and nearly no others, or null.</summary>
    private static string? NameOf(VoicePrint[] voice, List<VoicePrint[]> voices, string[] words) =>
        words.FirstOrDefault(word =>
        {
            int own = Array.FindAll(voice, HasWord(word)).Length;
            return own
                >= NamedShare * Math.Max(voice.Length, voices.Sum(each => Array.FindAll(each, HasWord(word)).Length));
        });

    /// <summary>For each recording, the index of the voice of most of its stretches.</summary>
    private static IEnumerable<int> VoicesOf(VoicePrint[][] prints, List<VoicePrint[]> voices)
    {
        if (voices.Count == 1)
        {
            return prints.Select(_ => 0);
        }

        Vector<double>[] centres =
        [
            .. voices.Select(voice => VoiceClusters.Mean(Array.ConvertAll(voice, print => print.Timbre))),
        ];
        var sorted = voices
            .SelectMany((voice, index) => voice.Select(print => (print, index)))
            .ToDictionary(ReferenceEqualityComparer.Instance as IEqualityComparer<VoicePrint>);
        int Nearest(VoicePrint print) => centres.Index().MinBy(centre => (centre.Item - print.Timbre).L2Norm()).Index;
        int VoiceOf(VoicePrint print) => sorted.TryGetValue(print, out int index) ? index : Nearest(print);
        return prints.Select(own => own.CountBy(VoiceOf).DefaultIfEmpty().MaxBy(voice => voice.Value).Key);
    }

    private static double MedianPitch(VoicePrint[] voice)
    {
        int rate = voice[0].Audio.SampleRate,
            stride = 1 + (voice.Length / StretchesForPitch);
        var tracker = new PitchTracker(rate, PitchRange.Wide);
        float[] Track(VoicePrint print)
        {
            ReadOnlySpan<short> samples = print.Audio.Samples.AsSpan(
                (int)(LoadedRecording.SecondsAt(print.StartFrame) * rate)
            );
            return tracker.Track(Pcm16.ToFloat(samples[..Math.Min(samples.Length, PitchSeconds * rate)]));
        }

        return voice.Where((_, i) => i % stride == 0).SelectMany(Track).Where(hertz => hertz > 0).Median();
    }
}
