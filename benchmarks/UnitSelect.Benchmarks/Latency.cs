using System.Diagnostics;
using System.Globalization;

namespace UnitSelect.Benchmarks;

/// <summary>
/// What a warm voice does inside a process, under the JIT: time to first audio, and throughput on one and two threads.
/// </summary>
internal static class Latency
{
    private const int Rounds = 5;

    public static void Report(Workload workload, TextWriter output)
    {
        var synthesizer = new Synthesizer(workload.Voice);
        string all = string.Join('\n', workload.Sentences);
        string[] twenties =
        [
            .. all.Split([' ', '\n', '.', ',', '?', '!'], StringSplitOptions.RemoveEmptyEntries)
                .Chunk(20)
                .SkipLast(1)
                .Select(words => $"{string.Join(' ', words)}."),
        ];
        double[][] speeds =
        [
            .. Enumerable
                .Range(0, Rounds + 2)
                .Select(_ => (double[])[Speed(synthesizer, all, 1), Speed(synthesizer, all, 2)])
                .Skip(2),
        ];

        // A tenth of a second reaches past the opening silence into speech.
        short[] chunk = new short[synthesizer.SampleRate / 10];
        void ReadFirst(string text)
        {
            using SpeechStream stream = synthesizer.Start(text);
            stream.Read(chunk);
        }

        double[] whole = Time(twenties, text => Workload.Speak(synthesizer, text, chunk)),
            first = Time(twenties, ReadFirst);
        double[] firstOfAll = Time([.. twenties.Select(sentence => $"{sentence} {all}")], ReadFirst);
        double one = speeds.Select(pair => pair[0]).Order().ElementAt(Rounds / 2),
            gain = speeds.Select(pair => pair[1] / pair[0]).Order().ElementAt(Rounds / 2);
        output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"""
                library, one thread: {one:F0} s of speech per s
                library, two threads: {gain:F2} x one
                20 words, whole: p50 {Percentile(whole, 50):F3} ms, p99 {Percentile(whole, 99):F3} ms
                20 words, first 0.1 s: p50 {Percentile(first, 50):F3} ms, p99 {Percentile(
                    first,
                    99
                ):F3} ms, {Percentile(first, 50) / Percentile(whole, 50):F2} x the whole
                {workload.Sentences.Length} sentences, first 0.1 s: p50 {Percentile(
                    firstOfAll,
                    50
                ):F3} ms, p99 {Percentile(firstOfAll, 99):F3} ms, {Percentile(firstOfAll, 50)
                    / Percentile(whole, 50):F2} x the whole of 20 words
                """
            )
        );
    }

    public static double Percentile(double[] sorted, int percent) => sorted[sorted.Length * percent / 100];

    // Sorted milliseconds.
    private static double[] Time(string[] texts, Action<string> action) =>
        [
            .. Enumerable
                .Range(0, Rounds * texts.Length)
                .Select(i =>
                {
                    long start = Stopwatch.GetTimestamp();
                    action(texts[i % texts.Length]);
                    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
                })
                .Order(),
        ];

    private static double Speed(Synthesizer synthesizer, string text, int threads)
    {
        long start = Stopwatch.GetTimestamp();
        Task<long>[] tasks =
        [
            .. Enumerable
                .Range(0, threads)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () => Workload.Speak(synthesizer, text, new short[4096]),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        return (double)tasks.Sum(task => task.Result)
            / synthesizer.SampleRate
            / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
