using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Cli.Commands;

internal static class BuildCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> corpus = SharedOptions.Corpus();
        Option<string> output = SharedOptions.Output("The voice file to write.");
        Option<int> threads = SharedOptions.Threads();
        var labels = new Option<string>("--labels") { Description = "A folder of Festival, HTK or TextGrid phone labels, to use instead of aligning.", HelpName = "DIR" };
        var compact = new Option<bool>("--compact") { Description = "Make the file about a quarter of the size: compress the audio and drop units that are never chosen." };
        var command = new Command("build", "Builds a voice from recordings and their transcript.") { corpus, output, labels, compact, threads };
        var language = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            var options = new CorpusOptions(parsed.GetRequiredValue(language.Language), parsed.GetValue(language.Lexicon), parsed.GetValue(labels));
            if (options.Language == VoiceDescription.NoLanguage && (options.Labels is null || options.Lexicon is not null))
            {
                throw new UsageException("--language none needs --labels, and takes no --lexicon.");
            }

            Build(terminal, CorpusReader.Read(parsed.GetRequiredValue(corpus)), options, parsed.GetRequiredValue(output), parsed.GetValue(compact), parsed.GetValue(threads));
        });
        return command;
    }

    public static void Build(Terminal terminal, Corpus corpus, CorpusOptions options, string path, bool compact, int threads)
    {
        long start = Stopwatch.GetTimestamp();
        VoiceSummary built = LongWork.Run(terminal, threads, monitor => VoiceBuilder.Build(corpus, options, path, compact, monitor));
        if (built.MissingPhones.Length > 0)
        {
            terminal.Warn($"the recordings have no {string.Join(", ", built.MissingPhones)}; the nearest phones stand in");
        }

        terminal.Output.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"Built {path} in {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s: {built.Recordings} recordings, {built.Seconds / 60:F1} min, {built.Units} units, {built.Bytes / 1e6:F1} MB"));
        terminal.Output.Flush();
    }
}
