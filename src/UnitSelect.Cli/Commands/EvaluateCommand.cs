using System.CommandLine;
using UnitSelect.Cli.Reports;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Repairing;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tuning.Evaluation;

namespace UnitSelect.Cli.Commands;

internal sealed class EvaluateCommand
{
    private readonly Argument<string> _voice = SharedOptions.Voice();
    private readonly Option<string> _compare = new("--compare")
    {
        Description = "A second weights file, or a preset, to compare with the first.",
        HelpName = "FILE",
    };
    private readonly Option<string> _labels = new("--labels")
    {
        Description = "Speak the phones in this folder of labels instead of the transcript.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _json = SharedOptions.Json();
    private readonly Option<int> _threads = SharedOptions.Threads();
    private readonly Command _command;
    private readonly CorpusArguments _corpus;
    private readonly WeightOptions _weights;
    private readonly RepairOptions _repairs;

    private EvaluateCommand(Terminal terminal)
    {
        _command = new Command(
            "evaluate",
            "Speaks the text of recordings that a voice does not hold, and compares the result with them."
        )
        {
            _voice,
            _compare,
            _labels,
            _json,
            _threads,
        };
        _corpus = new CorpusArguments(_command);
        _weights = new WeightOptions(_command);
        _repairs = new RepairOptions(_command, terminal);
        _command.SetAction(parsed => Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new EvaluateCommand(terminal)._command;

    private static void WarnOfKnownRecordings(Terminal terminal, EvaluatedSentence[] sentences)
    {
        int known = sentences.Count(sentence => sentence.IsInVoice);
        if (known > 0)
        {
            terminal.Warn(
                $"{known} of these recordings are in the voice. Their own units were left out, "
                    + "but its predictor has learnt from them, so the figures flatter it"
            );
        }
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        using Voice voice = Voice.Open(parsed.GetRequiredValue(_voice));
        VoiceCheck.Check(voice);
        Weights[] systems = Systems(parsed, voice);
        var repairs = FittedRepairs.Of(voice, _repairs.Read(parsed), voice.LanguagePack);
        terminal.WarnOfAll(repairs?.Warnings ?? []);
        Corpus corpus = _corpus.Read(parsed);

        EvaluatedSentence[] sentences = LongWork.Run(terminal, parsed.GetValue(_threads), monitor =>
            new Evaluator(voice, systems, repairs).Evaluate(corpus, parsed.GetValue(_labels), monitor)
        );
        terminal.WarnOfAll(sentences.SelectMany(sentence => sentence.Warnings).Distinct());
        WarnOfKnownRecordings(terminal, sentences);

        var summary = new EvaluationSummary(sentences);
        if (parsed.GetValue(_json))
        {
            JsonReport.Write(terminal.BinaryOutput, summary.WriteJson);
        }
        else
        {
            summary.WriteText(terminal.Output);
        }
    }

    private Weights[] Systems(ParseResult parsed, Voice voice)
    {
        Weights first = _weights.Read(parsed, voice);
        if (parsed.GetValue(_compare) is not { } second)
        {
            return [first];
        }

        bool isPreset = Weights.PresetNames.Contains(second) && !File.Exists(second);
        return [first, isPreset ? Weights.Preset(second) : voice.Weights.WithFile(second)];
    }
}
