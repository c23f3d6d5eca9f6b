using System.CommandLine;
using System.Text.Json;
using UnitSelect.Cli.Reports;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Repairing;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tuning.Evaluation;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Cli.Commands;

internal static class EvaluateCommand
{
    private const int WorstCount = 5;

    public static Command Create(Terminal terminal)
    {
        Argument<string> path = SharedOptions.Voice();
        Option<bool> json = SharedOptions.Json();
        Option<int> threads = SharedOptions.Threads();
        var other = new Option<string>("--compare")
        {
            Description = "A second weights file, or a preset, to compare with the first.",
            HelpName = "FILE",
        };
        var labels = new Option<string>("--labels")
        {
            Description = "Speak the phones in this folder of labels instead of the transcript.",
            HelpName = "DIR",
        };
        var command = new Command(
            "evaluate",
            "Speaks the text of recordings that a voice does not hold, and compares the result with them."
        )
        {
            path,
            other,
            labels,
            json,
            threads,
        };
        var corpus = new CorpusArguments(command);
        var weights = new WeightOptions(command);
        var repairs = new RepairOptions(command, terminal);
        command.SetAction(parsed =>
        {
            using Voice voice = Voice.Open(parsed.GetRequiredValue(path));
            VoiceCheck.Check(voice);
            Weights[] systems = parsed.GetValue(other) is not { } second
                ? [weights.Read(parsed, voice)]
                :
                [
                    weights.Read(parsed, voice),
                    Weights.PresetNames.Contains(second) && !File.Exists(second)
                        ? Weights.Preset(second)
                        : voice.Weights.WithFile(second),
                ];
            FittedRepairs? fitted = FittedRepairs.Of(voice, repairs.Read(parsed), voice.LanguagePack);
            fitted?.Warnings.ToList().ForEach(terminal.Warn);
            Corpus recordings = corpus.Read(parsed);
            EvaluatedSentence[] sentences = LongWork.Run(terminal, parsed.GetValue(threads), monitor =>
                new Evaluator(voice, systems, fitted).Evaluate(recordings, parsed.GetValue(labels), monitor)
            );
            sentences.SelectMany(sentence => sentence.Warnings).Distinct().ToList().ForEach(terminal.Warn);
            if (sentences.Count(sentence => sentence.IsInVoice) is > 0 and int known)
            {
                terminal.Warn(
                    $"{known} of these recordings are in the voice. Their own units were left out, but its predictor has learnt from them, so the figures flatter it"
                );
            }

            if (parsed.GetValue(json))
            {
                JsonReport.Write(terminal.BinaryOutput, report => WriteJson(report, sentences));
            }
            else
            {
                WriteText(terminal.Output, sentences);
            }
        });
        return command;
    }

    private static Ratio[][] Tallies(EvaluatedSentence[] sentences, int system) =>
        Array.ConvertAll(sentences, sentence => sentence.Tallies[system]);

    private static Comparison[]? Compare(EvaluatedSentence[] sentences) =>
        sentences[0].Tallies.Length > 1
            ? Comparison.Of(Likeness.Measures, Tallies(sentences, 0), Tallies(sentences, 1))
            : null;

    private static IEnumerable<EvaluatedSentence> Worst(EvaluatedSentence[] sentences) =>
        sentences.OrderByDescending(sentence => Likeness.Measures[0].Of(sentence.Tallies[0])).Take(WorstCount);

    private static void WriteText(TextWriter output, EvaluatedSentence[] sentences)
    {
        output.WriteLine($"{"sentences", -20}{sentences.Length, 9}");
        if (Compare(sentences) is { } comparisons)
        {
            ComparisonReport.WriteText(output, comparisons, "first", "second");
        }
        else
        {
            foreach (Measure measure in Likeness.Measures)
            {
                output.WriteLine(
                    $"{measure.Label, -20}{ComparisonReport.Number(measure.Of(Measure.Pool(Tallies(sentences, 0)))), 9}"
                );
            }
        }

        output.WriteLine("\nFurthest in spectrum:");
        foreach (EvaluatedSentence sentence in Worst(sentences))
        {
            output.WriteLine(
                $"  {ComparisonReport.Number(Likeness.Measures[0].Of(sentence.Tallies[0]), "F2")} dB  {sentence.Id}  {sentence.Text}"
            );
        }
    }

    private static void WriteJson(Utf8JsonWriter json, EvaluatedSentence[] sentences)
    {
        void WriteMeasures(Ratio[] tally)
        {
            foreach (Measure measure in Likeness.Measures)
            {
                json.WriteRounded(measure.Key, measure.Of(tally));
            }
        }

        json.WriteNumber("sentences", sentences.Length);
        WriteMeasures(Measure.Pool(Tallies(sentences, 0)));
        if (Compare(sentences) is { } comparisons)
        {
            ComparisonReport.WriteJson(json, comparisons);
        }

        json.WriteObjects("worst", Worst(sentences), sentence =>
        {
            json.WriteString("id", sentence.Id);
            json.WriteString("text", sentence.Text);
            WriteMeasures(sentence.Tallies[0]);
        });
    }
}
