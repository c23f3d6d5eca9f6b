using System.Diagnostics;
using System.Globalization;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Benchmarks;

/// <summary>
/// How fast a pack's rules pronounce the first word of each line of a list, on one thread, under the JIT.
/// </summary>
internal static class RuleSpeed
{
    public static void Report(string language, string list, TextWriter output)
    {
        var rewriter = new Rewriter(LanguagePack.Load(language).Rewrites);
        string[] words = [.. File.ReadLines(list).Select(line => line.Split('\t')[0].ToLowerInvariant())];
        double[] speeds =
        [
            .. Enumerable
                .Range(0, 9)
                .Select(_ =>
                {
                    (long start, int count) = (Stopwatch.GetTimestamp(), 0);
                    for (; count < 200_000; count++)
                    {
                        rewriter.Pronounce(words[count % words.Length]);
                    }

                    return count / Stopwatch.GetElapsedTime(start).TotalSeconds;
                })
                .Order(),
        ];
        output.WriteLine(
            string.Create(CultureInfo.InvariantCulture, $"{language}: {speeds[speeds.Length / 2]:F0} words a second")
        );
    }
}
