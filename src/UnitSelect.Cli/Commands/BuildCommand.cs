using System.CommandLine;
using UnitSelect.Cli.Building;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Cli.Commands;

internal static class BuildCommand
{
    public static Command Create(Terminal terminal)
    {
        var output = new Option<string>("--output", "-o")
        {
            Description = "The voice file to write; needed unless --check is given.",
        };
        Option<int> threads = SharedOptions.Threads();
        Option<bool> json = SharedOptions.Json();
        var labels = new Option<string>("--labels")
        {
            Description =
                "A folder of Festival, HTK or TextGrid phone labels, for some or all recordings; the rest are aligned.",
            HelpName = "DIR",
        };
        var compact = new Option<bool>("--compact") { Description = "Compress the audio, for a much smaller file." };
        var check = new Option<bool>("--check")
        {
            Description = "Only read the audio and the text and report on them; write no voice.",
        };
        var report = new Option<string>("--report")
        {
            Description = "The HTML report to write; by default beside the voice.",
            HelpName = "FILE",
        };
        var command = new Command("build", "Builds a voice from recordings and their transcript.")
        {
            output,
            labels,
            compact,
            check,
            report,
            json,
            threads,
        };
        var corpus = new CorpusArguments(command);
        var language = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            string? lexicon = parsed.GetValue(language.Lexicon);
            if (
                parsed.GetValue(language.Language) == VoiceDescription.NoLanguage
                && (parsed.GetValue(labels) is null || lexicon is not null)
            )
            {
                throw new UsageException("--language none needs --labels, and takes no --lexicon.");
            }

            string? voice = parsed.GetValue(check)
                ? null
                : parsed.GetValue(output)
                    ?? throw new UsageException("Option '--output' is required, unless --check is given.");
            using var guard = new OutputGuard(terminal, lexicon);
            var job = new BuildJob(terminal, parsed.GetValue(threads), guard, voice, parsed.GetValue(report))
            {
                Compact = parsed.GetValue(compact),
                Json = parsed.GetValue(json),
            };
            Corpus recordings = corpus.Read(parsed);
            job.Run(recordings, language.For(recordings, parsed, terminal) with { Labels = parsed.GetValue(labels) });
        });
        return command;
    }
}
