using System.Diagnostics;
using static System.FormattableString;

namespace UnitSelect.Benchmarks;

/// <summary>
/// What a warm voice does inside a process, under the JIT: time to first audio, and throughput on one and two threads.
/// </summary>
internal static class Latency
{
    private const int WarmUpRounds = 2;
    private const int Rounds = 5;
    private const int WordsPerSentence = 20;

    public static void Report(Workload workload, TextWriter output)
    {
        var synthesizer = new Synthesizer(workload.Voice);
        string all = string.Join('\n', workload.Sentences);
        ReportThroughput(synthesizer, all, output);

        // A tenth of a second reaches past the opening silence into speech.
        short[] chunk = new short[synthesizer.SampleRate / 10];
        string[] sentences = EqualSentences(all);
        Measurements whole = Milliseconds(sentences, text => Workload.Speak(synthesizer, text, chunk));
        Measurements first = Milliseconds(sentences, ReadFirst);
        Measurements firstOfAll = Milliseconds([.. sentences.Select(sentence => $"{sentence} {all}")], ReadFirst);

        string words = $"{WordsPerSentence} words";
        string book = $"{workload.Sentences.Length} sentences";
        output.WriteLine($"{words}, whole: {Describe(whole)}");
        output.WriteLine($"{words}, first 0.1 s: {Describe(first)}, {Share(first)} x the whole");
        output.WriteLine($"{book}, first 0.1 s: {Describe(firstOfAll)}, {Share(firstOfAll)} x the whole of {words}");

        void ReadFirst(string text)
        {
            using SpeechStream stream = synthesizer.Start(text);
            stream.Read(chunk);
        }

        string Share(Measurements part) => Invariant($"{part.Median / whole.Median:F2}");
    }

    private static void ReportThroughput(Synthesizer synthesizer, string text, TextWriter output)
    {
        List<double> speeds = [];
        List<double> gains = [];
        for (int round = 0; round < WarmUpRounds + Rounds; round++)
        {
            double alone = Speed(synthesizer, text, threads: 1);
            speeds.Add(alone);
            gains.Add(Speed(synthesizer, text, threads: 2) / alone);
        }

        double speed = new Measurements(speeds.Skip(WarmUpRounds)).Median;
        double gain = new Measurements(gains.Skip(WarmUpRounds)).Median;
        output.WriteLine(Invariant($"library, one thread: {speed:F0} s of speech per s"));
        output.WriteLine(Invariant($"library, two threads: {gain:F2} x one"));
    }

    // Regroups the words into sentences of one length.
    private static string[] EqualSentences(string text)
    {
        string[] words = text.Split([' ', '\n', '.', ',', '?', '!'], StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Chunk(WordsPerSentence).SkipLast(1).Select(sentence => $"{string.Join(' ', sentence)}.")];
    }

    private static string Describe(Measurements times) => Invariant($"p50 {times.Median:F3} ms, p99 {times.P99:F3} ms");

    private static Measurements Milliseconds(string[] texts, Action<string> action)
    {
        double[] times = new double[Rounds * texts.Length];
        for (int i = 0; i < times.Length; i++)
        {
            long start = Stopwatch.GetTimestamp();
            action(texts[i % texts.Length]);
            times[i] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        return new Measurements(times);
    }

    // Returns the seconds of speech that all threads together make in a second.
    private static double Speed(Synthesizer synthesizer, string text, int threads)
    {
        long start = Stopwatch.GetTimestamp();
        Task<long>[] tasks = [.. Enumerable.Range(0, threads).Select(_ => SpeakOnOwnThread(synthesizer, text))];
        double seconds = (double)tasks.Sum(task => task.Result) / synthesizer.SampleRate;
        return seconds / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static Task<long> SpeakOnOwnThread(Synthesizer synthesizer, string text) =>
        Task.Factory.StartNew(
            () => Workload.Speak(synthesizer, text, new short[4096]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
