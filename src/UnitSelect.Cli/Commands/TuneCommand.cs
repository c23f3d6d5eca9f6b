using System.CommandLine;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Reports;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Tuning;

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
        "Stop searching after this long. "
            + $"Without a budget: {TuningPlan.DefaultSeconds} s or {TuningPlan.DefaultTrials} trials.",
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

    private static void CheckUsage(TuningOptions options)
    {
        HashSet<string> swept = [];
        foreach (string key in options.Sweeps.Select(sweep => sweep.Key))
        {
            UsageException.ThrowIf(options.Pins.ContainsKey(key), $"{key} cannot be both pinned and swept.");
            UsageException.ThrowIf(!swept.Add(key), $"{key} is swept twice.");
        }

        bool hasBudget = options.Trials is not null || options.Time is not null;
        UsageException.ThrowIf(
            hasBudget && swept.Count > 0,
            "A sweep tries every combination, so it takes no --trials or --seconds."
        );
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string voicePath = parsed.GetRequiredValue(_voice);
        string output = parsed.GetRequiredValue(_output);
        string checkpoint = $"{output}.resume";
        using var guard = new OutputGuard(terminal, voicePath, parsed.GetValue<string>("--weights"));
        guard.Reserve(checkpoint);
        OutputFile weightsFile = guard.Claim(output, OutputKind.Weights);
        OutputFile pageFile = guard.Claim(
            parsed.GetValue(_report) ?? Path.ChangeExtension(output, ".html"),
            OutputKind.Report
        );

        using Voice voice = Voice.Open(voicePath);
        TuningOptions options = ReadOptions(parsed, _start.Read(parsed, voice)) with { CheckpointPath = checkpoint };
        CheckUsage(options);
        AtomicFile.CheckWritable(weightsFile.Path);
        AtomicFile.CheckWritable(pageFile.Path);
        var tuner = new Tuner(options);
        TuningReport report = LongWork.Run(terminal, (progress, cancellation) =>
            tuner.Tune(voice, progress, cancellation)
        );

        weightsFile.WriteText(TuningSummary.WeightsFile(report, options.Seed));
        pageFile.WriteText(report.ToHtml());
        if (options.Sweeps.Count == 0)
        {
            File.Delete(checkpoint);
        }

        bool stores = parsed.GetValue(_store);
        if (stores)
        {
            VoiceBuilder.StoreWeights(voicePath, report.Weights);
        }

        if (parsed.GetValue(_json))
        {
            JsonReport.Write(terminal.BinaryOutput, json => TuningSummary.WriteJson(json, report.Details));
            return;
        }

        TuningSummary.WriteText(terminal.Output, report.Details);
        string stored = stores ? $", and stored the weights in {voicePath}" : "";
        terminal.Output.WriteLine($"Wrote {weightsFile.Path} and {pageFile.Path}{stored}");
    }

    private TuningOptions ReadOptions(ParseResult parsed, Weights start)
    {
        int trials = parsed.GetValue(_trials);
        int seconds = parsed.GetValue(_seconds);
        return new TuningOptions
        {
            Start = start,
            Seed = parsed.GetValue(_seed),
            Pins = WeightArguments.Pins(parsed.GetValue(_pins) ?? [], start),
            Sweeps = WeightArguments.Sweeps(parsed.GetValue(_sweeps) ?? []),
            Trials = trials > 0 ? trials : null,
            Time = seconds > 0 ? TimeSpan.FromSeconds(seconds) : null,
            Threads = parsed.GetValue(_threads),
        };
    }
}
