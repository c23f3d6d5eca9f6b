using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Indexer.Prompts;
using static System.FormattableString;

namespace UnitSelect.Cli.Reports;

/// <summary>
/// How quickly a script covers the wanted sounds, beside random choice. Both curves start at no sentences.
/// </summary>
internal sealed record CoverageReport(SentencePool Pool, Coverage Wanted, Coverage[] Picked, Coverage[] Random)
{
    private static readonly int[] ListedCounts = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

    private int Count => Picked.Length - 1;

    public void WriteText(TextWriter output)
    {
        output.WriteLine(
            $"Picked {Count} of the {Pool.Candidates.Length} suitable sentences among {Pool.SentenceCount}."
        );
        output.WriteLine(
            Invariant($"Sounds to cover: {Wanted.Diphones} diphone variants and {Wanted.Syllables} syllables.")
        );
        string[] headings = ["sentences", "   diphones", "   at random", "   syllables", "   at random"];
        output.WriteLine(string.Concat(headings));
        foreach (int at in ListedCounts.Where(at => at < Count).Append(Count))
        {
            string[] cells =
            [
                $"{at}",
                Percent(Picked[at].Diphones, Wanted.Diphones),
                Percent(Random[at].Diphones, Wanted.Diphones),
                Percent(Picked[at].Syllables, Wanted.Syllables),
                Percent(Random[at].Syllables, Wanted.Syllables),
            ];
            output.WriteLine(string.Concat(cells.Zip(headings, (cell, heading) => cell.PadLeft(heading.Length))));
        }
    }

    // Rounded down, so that 100% means all.
    private static string Percent(double part, double whole) =>
        Invariant($"{(whole > 0 ? Math.Floor(1000 * part / whole) / 10 : 100):F1}%");

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("sentences", Pool.SentenceCount);
        json.WriteNumber("suitable", Pool.Candidates.Length);
        json.WriteNumber("picked", Count);
        json.WriteRounded("diphones", Wanted.Diphones);
        json.WriteRounded("syllables", Wanted.Syllables);
        json.WriteObjects("curve", Enumerable.Range(1, Count), at =>
        {
            json.WriteRounded("diphones", Picked[at].Diphones);
            json.WriteRounded("syllables", Picked[at].Syllables);
            json.WriteRounded("random_diphones", Random[at].Diphones);
            json.WriteRounded("random_syllables", Random[at].Syllables);
        });
    }
}
