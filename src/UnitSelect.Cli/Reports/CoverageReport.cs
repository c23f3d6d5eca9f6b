using System.Globalization;
using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Indexer.Prompts;

namespace UnitSelect.Cli.Reports;

/// <summary>
/// How quickly a script covers the wanted sounds, beside random choice. Both curves start at no sentences.
/// </summary>
internal sealed record CoverageReport(SentencePool Pool, Coverage Wanted, Coverage[] Picked, Coverage[] Random)
{
    private int Count => Picked.Length - 1;

    public void WriteText(TextWriter output)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        output.WriteLine(
            string.Create(
                invariant,
                $"Picked {Count} of the {Pool.Candidates.Length} suitable sentences among {Pool.SentenceCount}."
            )
        );
        output.WriteLine(
            string.Create(
                invariant,
                $"Sounds to cover: {Wanted.Diphones} diphone variants and {Wanted.Syllables} syllables."
            )
        );
        output.WriteLine("sentences   diphones   at random   syllables   at random");
        static double Percent(double part, double whole) => whole > 0 ? Math.Floor(1000 * part / whole) / 10 : 100;
        foreach (int at in ((int[])[10, 20, 50, 100, 200, 500, 1000, 2000, 5000]).Where(at => at < Count).Append(Count))
        {
            output.WriteLine(
                string.Create(
                    invariant,
                    $"{at, 9}{Percent(Picked[at].Diphones, Wanted.Diphones), 10:F1}%{Percent(Random[at].Diphones, Wanted.Diphones), 11:F1}%"
                )
                    + string.Create(
                        invariant,
                        $"{Percent(Picked[at].Syllables, Wanted.Syllables), 11:F1}%{Percent(Random[at].Syllables, Wanted.Syllables), 11:F1}%"
                    )
            );
        }
    }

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
