using System.CommandLine;
using UnitSelect.Cli.Building;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;

namespace UnitSelect.Cli.Commands;

internal sealed class BuildCommand
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The voice file to write; needed unless --check is given.",
    };
    private readonly Option<string> _labels = new("--labels")
    {
        Description =
            "A folder of Festival, HTK or TextGrid phone labels, for some or all recordings; the rest are aligned.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _compact = new("--compact")
    {
        Description = "Compress the audio, for a much smaller file.",
    };
    private readonly Option<bool> _check = new("--check")
    {
        Description = "Only read the audio and the text and report on them; write no voice.",
    };
    private readonly Option<string> _report = new("--report")
    {
        Description = "The HTML report to write; by default beside the voice.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _json = SharedOptions.Json();
    private readonly Option<int> _threads = SharedOptions.Threads();
    private readonly Command _command;
    private readonly CorpusArguments _corpus;
    private readonly LanguageOptions _language;

    private BuildCommand(Terminal terminal)
    {
        _command = new Command("build", "Builds a voice from recordings and their transcript.")
        {
            _output,
            _labels,
            _compact,
            _check,
            _report,
            _json,
            _threads,
        };
        _corpus = new CorpusArguments(_command);
        _language = new LanguageOptions(_command);
        _command.SetAction(parsed => Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new BuildCommand(terminal)._command;

    private void Run(ParseResult parsed, Terminal terminal)
    {
        BuildOptions options = _language.Read(parsed) with
        {
            Labels = parsed.GetValue(_labels),
            Speaker = _corpus.Speaker(parsed),
            Compact = parsed.GetValue(_compact),
            Threads = parsed.GetValue(_threads),
        };
        bool onlyChecks = parsed.GetValue(_check);
        string? voice = onlyChecks ? null : parsed.GetValue(_output);
        UsageException.ThrowIf(!options.IsConsistent, "--language none needs --labels, and takes no --lexicon.");
        UsageException.ThrowIf(voice is null && !onlyChecks, "Option '--output' is required, unless --check is given.");

        using var guard = new OutputGuard(terminal, options.Lexicon);
        var job = new BuildJob(terminal, guard, voice, parsed.GetValue(_report)) { Json = parsed.GetValue(_json) };
        job.Run(_corpus.Path(parsed), options);
    }
}
