using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Tuning.Evaluation;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Cli.Reports;

/// <summary>What <c>evaluate</c> says about one set of weights, or about two side by side.</summary>
internal sealed class EvaluationSummary(EvaluatedSentence[] sentences)
{
    private const int WorstCount = 5;

    private static Measure Spectrum => Likeness.Measures[0];

    private IEnumerable<EvaluatedSentence> Worst =>
        sentences.OrderByDescending(sentence => Spectrum.Of(sentence.Tallies[0])).Take(WorstCount);

    private bool IsComparison => sentences[0].Tallies.Length > 1;

    public void WriteText(TextWriter output)
    {
        output.WriteLine(ComparisonReport.Row("sentences", $"{sentences.Length}"));
        if (IsComparison)
        {
            ComparisonReport.WriteText(output, Compare(), "first", "second");
        }
        else
        {
            Ratio[] pooled = Measure.Pool(Tallies(system: 0));
            foreach (Measure measure in Likeness.Measures)
            {
                output.WriteLine(ComparisonReport.Row(measure.Label, ComparisonReport.Number(measure.Of(pooled))));
            }
        }

        output.WriteLine("\nFurthest in spectrum:");
        foreach (EvaluatedSentence sentence in Worst)
        {
            string distance = ComparisonReport.Number(Spectrum.Of(sentence.Tallies[0]), "F2");
            output.WriteLine($"  {distance} dB  {sentence.Id}  {sentence.Text}");
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("sentences", sentences.Length);
        WriteMeasures(json, Measure.Pool(Tallies(system: 0)));
        if (IsComparison)
        {
            ComparisonReport.WriteJson(json, Compare());
        }

        json.WriteObjects("worst", Worst, sentence =>
        {
            json.WriteString("id", sentence.Id);
            json.WriteString("text", sentence.Text);
            WriteMeasures(json, sentence.Tallies[0]);
        });
    }

    private static void WriteMeasures(Utf8JsonWriter json, Ratio[] tally)
    {
        foreach (Measure measure in Likeness.Measures)
        {
            json.WriteRounded(measure.Key, measure.Of(tally));
        }
    }

    private Ratio[][] Tallies(int system) => Array.ConvertAll(sentences, sentence => sentence.Tallies[system]);

    private Comparison[] Compare() => Comparison.Of(Likeness.Measures, Tallies(system: 0), Tallies(system: 1));
}
