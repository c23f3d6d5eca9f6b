using System.CommandLine;
using System.Text.Json;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Reports;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tuning;
using UnitSelect.Tuning.Reports;

namespace UnitSelect.Cli.Commands;

internal sealed class TuneCommand
{
    private readonly Argument<string> _voice = SharedOptions.Voice();
    private readonly Option<string> _output = SharedOptions.Output("The weights file to write.");
    private readonly Option<string> _report = new("--report")
    {
        Description = "The HTML report to write; by default beside the weights.",
        HelpName = "FILE",
    };
    private readonly Option<int> _seconds = SharedOptions.Whole(
        "--seconds",
        $"Stop searching after this long. Without a budget: {TuningPlan.DefaultSeconds} s or {TuningPlan.DefaultTrials} trials.",
        1,
        1_000_000
    );
    private readonly Option<int> _trials = SharedOptions.Whole(
        "--trials",
        "Stop searching after this many trials.",
        1,
        100_000_000
    );
    private readonly Option<int> _seed = SharedOptions.Whole(
        "--seed",
        "Chooses the recordings and the trials.",
        0,
        int.MaxValue
    );
    private readonly Option<string[]> _pins = new("--pin")
    {
        Description = "Keep a weight as it is, or at a value. May be repeated.",
        HelpName = "KEY[=VALUE]",
    };
    private readonly Option<string[]> _sweeps = new("--sweep")
    {
        Description = "Try these values instead of searching. May be repeated.",
        HelpName = "KEY=A,B,C",
    };
    private readonly Option<bool> _store = new("--store") { Description = "Also store the weights in the voice." };
    private readonly Option<bool> _json = SharedOptions.Json();
    private readonly Option<int> _threads = SharedOptions.Threads();
    private readonly Command _command;
    private readonly WeightOptions _start;

    private TuneCommand(Terminal terminal)
    {
        _command = new Command(
            "tune",
            "Finds the weights that suit a voice, from the voice file alone. Run it again to resume."
        )
        {
            _voice,
            _output,
            _report,
            _seconds,
            _trials,
            _seed,
            _pins,
            _sweeps,
            _store,
            _json,
            _threads,
        };
        _start = new WeightOptions(_command);
        _command.SetAction(parsed => Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new TuneCommand(terminal)._command;

    private static void WriteJson(Utf8JsonWriter json, TuningResult result)
    {
        json.WriteBoolean("better", result.IsBetter);
        json.WriteNumber("trials", result.History[^1].Trials);
        json.WriteNumber("resumed_trials", result.ResumedTrials);
        json.WriteNumber("tuned_recordings", result.Recordings.Tuned);
        json.WriteNumber("unseen_recordings", result.Recordings.Unseen);
        ComparisonReport.WriteJson(json, result.Comparisons);
        json.WriteObjects("sweep", result.Swept, trial =>
        {
            json.WriteString("settings", trial.Settings);
            json.WriteRounded("score", trial.Score);
        });
    }

    private static void WriteText(TextWriter output, TuningResult result)
    {
        foreach ((string settings, double score) in result.Swept)
        {
            output.WriteLine($"{ComparisonReport.Number(score)}  {settings}");
        }

        output.WriteLine(
            $"{result.History[^1].Trials} trials on {result.Recordings.Tuned} recordings{(result.ResumedTrials > 0 ? $", resumed after {result.ResumedTrials}" : "")}"
        );
        ComparisonReport.WriteText(output, result.Comparisons, "before", "after");
        output.WriteLine(result.Verdict);
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(_voice),
            output = parsed.GetRequiredValue(_output),
            report = parsed.GetValue(_report) ?? Path.ChangeExtension(output, ".html");
        string checkpoint = $"{output}.resume";
        using var guard = new OutputGuard(terminal, path, parsed.GetValue<string>("--weights"));
        guard.Reserve(checkpoint);
        OutputFile weightsFile = guard.Claim(output, OutputKind.Weights),
            reportFile = guard.Claim(report, OutputKind.Report);
        using Voice voice = Voice.Open(path);
        TuningPlan plan = Plan(parsed, _start.Read(parsed, voice), checkpoint);
        AtomicFile.CheckWritable(output);
        AtomicFile.CheckWritable(report);
        TuningResult result = LongWork.Run(terminal, parsed.GetValue(_threads), monitor =>
            voice.File.Guard(() => Tuner.Run(voice, plan, monitor))
        );
        string scores =
            $"{ComparisonReport.Number(result.Comparisons[0].First)} before, {ComparisonReport.Number(result.Comparisons[0].Second)} for the best found";
        weightsFile.WriteText(
            $"# Written by unitselect tune, seed {plan.Seed}, {result.History[^1].Trials} trials. Score: {scores}.\n# {result.Verdict}\n\n{result.Weights.ToToml()}"
        );
        reportFile.WriteText(HtmlReport.Format(result, Path.GetFileName(path), voice.SampleRate));
        if (!plan.IsSweep)
        {
            File.Delete(checkpoint);
        }

        if (parsed.GetValue(_store))
        {
            WeightStore.Save(voice, result.Weights);
        }

        if (parsed.GetValue(_json))
        {
            JsonReport.Write(terminal.BinaryOutput, json => WriteJson(json, result));
            return;
        }

        WriteText(terminal.Output, result);
        terminal.Output.WriteLine(
            $"Wrote {output} and {report}{(parsed.GetValue(_store) ? $", and stored the weights in {path}" : "")}"
        );
    }

    private TuningPlan Plan(ParseResult parsed, Weights start, string checkpoint)
    {
        var plan = new TuningPlan(start, checkpoint)
        {
            Seed = parsed.GetValue(_seed),
            Pins = WeightArguments.Pins(parsed.GetValue(_pins) ?? [], start),
            Sweeps = WeightArguments.Sweeps(parsed.GetValue(_sweeps) ?? []),
        };
        (int trials, int seconds) = (parsed.GetValue(_trials), parsed.GetValue(_seconds));
        return plan.Sweeps.FirstOrDefault(sweep => plan.Pins.ContainsKey(sweep.Key)) is { } both
                ? throw new UsageException($"{both.Key} cannot be both pinned and swept.")
            : plan.Sweeps.CountBy(sweep => sweep.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice
                ? throw new UsageException($"{twice} is swept twice.")
            : trials + seconds == 0 ? plan
            : plan.IsSweep
                ? throw new UsageException("A sweep tries every combination, so it takes no --trials or --seconds.")
            : plan with
            {
                Trials = trials > 0 ? trials : int.MaxValue,
                Time = seconds > 0 ? TimeSpan.FromSeconds(seconds) : TimeSpan.MaxValue,
            };
    }
}
