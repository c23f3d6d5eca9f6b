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

    // A voice's pitch is measured on the first seconds of about this many stretches.
    private const int StretchesForPitch = 12;
    private const int PitchSeconds = 3;

    private const int MostPathWords = 16;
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
            int[] voiceIndexes = VoiceIndexes(prints, voices);
            LoadedRecording[] chosen = [.. recordings.Where((_, i) => voiceIndexes[i] == wanted - 1)];
            if (chosen.Length == 0)
            {
                throw InputException.In(corpus.Folder, $"no recording is mostly of '{corpus.Speaker.Name}'");
            }

            return chosen;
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

        string listAndAdvice = $"{string.Join(", ", voices.Select(Describe))}. {SpeakerChoice.Advice}";
        double semitonesApart = 12 * Math.Log2(hertz.Max() / hertz.Min());
        if (semitonesApart >= SemitonesBetweenSpeakers)
        {
            throw InputException.In(corpus.Folder, $"the recordings sound like several speakers: {listAndAdvice}");
        }

        monitor.Warn($"the recordings sound like several speakers or microphones, and all are used: {listAndAdvice}");
    }

    private static Predicate<VoicePrint> HasWord(string word) =>
        print => SpeakerNames.InPath(print.Audio.Source.Id).Contains(word);

    /// <summary>The commonest folders and starts of names, leaving out those that all recordings share.</summary>
    private static string[] PathWords(VoicePrint[] prints)
    {
        IEnumerable<string> words = prints.SelectMany(print => SpeakerNames.InPath(print.Audio.Source.Id).Distinct());
        var counts = words.CountBy(word => word).Where(count => count.Value < prints.Length);
        return [.. counts.OrderByDescending(count => count.Value).Take(MostPathWords).Select(count => count.Key)];
    }

    /// <summary>A word that nearly all paths of this voice have and nearly no others, or null.</summary>
    private static string? NameOf(VoicePrint[] voice, List<VoicePrint[]> voices, string[] words)
    {
        bool NamesVoice(string word)
        {
            int CountIn(VoicePrint[] prints) => Array.FindAll(prints, HasWord(word)).Length;
            return CountIn(voice) >= NamedShare * Math.Max(voice.Length, voices.Sum(CountIn));
        }

        return words.FirstOrDefault(NamesVoice);
    }

    /// <summary>For each recording, the index of the voice of most of its stretches.</summary>
    private static int[] VoiceIndexes(VoicePrint[][] prints, List<VoicePrint[]> voices)
    {
        if (voices.Count == 1)
        {
            return new int[prints.Length];
        }

        var clustered = new Dictionary<VoicePrint, int>(ReferenceEqualityComparer.Instance);
        List<Vector<double>> centres = [];
        foreach ((int index, VoicePrint[] voice) in voices.Index())
        {
            Array.ForEach(voice, print => clustered.Add(print, index));
            centres.Add(VoiceClusters.Mean(Array.ConvertAll(voice, print => print.Timbre)));
        }

        // A print that was too unreliable to be clustered goes to the nearest voice.
        int Nearest(VoicePrint print) => centres.Index().MinBy(centre => (centre.Item - print.Timbre).L2Norm()).Index;
        int VoiceOf(VoicePrint print) => clustered.TryGetValue(print, out int index) ? index : Nearest(print);
        int Commonest(VoicePrint[] own) => own.CountBy(VoiceOf).DefaultIfEmpty().MaxBy(count => count.Value).Key;
        return Array.ConvertAll(prints, Commonest);
    }

    private static double MedianPitch(VoicePrint[] voice)
    {
        int rate = voice[0].Audio.SampleRate;
        var tracker = new PitchTracker(rate, PitchRange.Wide);
        float[] Track(VoicePrint print)
        {
            int start = (int)(LoadedRecording.SecondsAt(print.StartFrame) * rate);
            ReadOnlySpan<short> samples = print.Audio.Samples.AsSpan(start);
            return tracker.Track(Pcm16.ToFloat(samples[..Math.Min(samples.Length, PitchSeconds * rate)]));
        }

        int stride = 1 + (voice.Length / StretchesForPitch);
        IEnumerable<VoicePrint> sample = voice.Where((_, i) => i % stride == 0);
        return sample.SelectMany(Track).Where(hertz => hertz > 0).Median();
    }
}
