using System.Diagnostics;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;
using static System.FormattableString;

namespace UnitSelect.Benchmarks;

/// <summary>
/// How fast a pack's rules pronounce the first word of each line of a list, on one thread, under the JIT.
/// </summary>
internal static class RuleSpeed
{
    private const int Rounds = 9;
    private const int WordsPerRound = 200_000;

    public static void Report(string language, string list, TextWriter output)
    {
        var rewriter = new Rewriter(LanguagePack.Load(language).Rewrites);
        string[] words = [.. File.ReadLines(list).Select(line => line.Split('\t')[0].ToLowerInvariant())];
        double[] speeds = [.. Enumerable.Range(0, Rounds).Select(_ => WordsPerSecond(rewriter, words))];
        double median = new Measurements(speeds).Median;
        output.WriteLine(Invariant($"{language}: {median:F0} words a second"));
    }

    private static double WordsPerSecond(Rewriter rewriter, string[] words)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < WordsPerRound; i++)
        {
            rewriter.Pronounce(words[i % words.Length]);
        }

        return WordsPerRound / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
