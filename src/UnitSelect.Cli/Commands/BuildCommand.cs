using System.CommandLine;
using UnitSelect.Cli.Building;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Cli.Commands;

internal static class BuildCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> corpus = SharedOptions.Corpus();
        var output = new Option<string>("--output", "-o") { Description = "The voice file to write; needed unless --check is given." };
        Option<int> threads = SharedOptions.Threads();
        Option<bool> json = SharedOptions.Json();
        var labels = new Option<string>("--labels") { Description = "A folder of Festival, HTK or TextGrid phone labels, for some or all recordings; the rest are aligned.", HelpName = "DIR" };
        var compact = new Option<bool>("--compact") { Description = "Compress the audio, for a much smaller file." };
        var check = new Option<bool>("--check") { Description = "Only read the audio and the text and report on them; write no voice." };
        var report = new Option<string>("--report") { Description = "The HTML report to write; by default beside the voice.", HelpName = "FILE" };
        var command = new Command("build", "Builds a voice from recordings and their transcript.") { corpus, output, labels, compact, check, report, json, threads };
        var language = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            var options = new CorpusOptions(parsed.GetRequiredValue(language.Language), parsed.GetValue(language.Lexicon), parsed.GetValue(labels), terminal.LexiconListener);
            if (options.Language == VoiceDescription.NoLanguage && (options.Labels is null || options.Lexicon is not null))
            {
                throw new UsageException("--language none needs --labels, and takes no --lexicon.");
            }

            string? voice = parsed.GetValue(output), page = parsed.GetValue(report);
            OutputPaths.CheckDistinct("the voice, --lexicon and the report", options.Lexicon, voice, page ?? (voice is null ? null : BuildJob.UsualPage(voice)));
            var job = new BuildJob(terminal, options, parsed.GetValue(threads))
            {
                VoicePath = parsed.GetValue(check) ? null : voice ?? throw new UsageException("Option '--output' is required, unless --check is given."),
                Compact = parsed.GetValue(compact),
                PagePath = page,
                Json = parsed.GetValue(json),
            };
            job.Run(CorpusReader.Read(parsed.GetRequiredValue(corpus)));
        });
        return command;
    }
}
