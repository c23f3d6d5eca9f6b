using System.CommandLine;
using UnitSelect.Cli.Building;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Speaking;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Demo;

namespace UnitSelect.Cli.Commands;

internal static class DemoCommand
{
    private const string Sentence = "Hello. Your new voice is ready, and it can say things that were never recorded.";

    public static Command Create(Terminal terminal)
    {
        var output = new Option<string>("--output", "-o")
        {
            Description = "The folder to work in.",
            DefaultValueFactory = _ => ".",
        };
        Option<int> threads = SharedOptions.Threads();
        var command = new Command("demo", "Builds a voice from free recordings, and speaks a sentence with it.")
        {
            output,
            threads,
        };
        command.SetAction(parsed =>
            Run(
                terminal,
                parsed.GetRequiredValue(output) is not "." and string folder ? folder : "",
                parsed.GetValue(threads)
            )
        );
        return command;
    }

    private static void Run(Terminal terminal, string folder, int threads)
    {
        string voicePath = Path.Combine(folder, "indexes", "allison.usv"),
            wavPath = Path.Combine(folder, "demo.wav");
        using var guard = new OutputGuard(terminal);
        OutputFile wav = guard.Claim(wavPath, OutputKind.Audio);
        AtomicFile.CheckWritable(wavPath);
        new BuildJob(terminal, threads, guard, voicePath).Run(
            Fetch(terminal, Path.Combine(folder, "corpora")),
            new CorpusOptions()
        );
        using Voice voice = Voice.Open(voicePath);
        new SpeechJob(new Synthesizer(voice), AudioFileFormat.Of(wavPath, null, false, 0), terminal).ToFile(
            new SpeechInput([Sentence], "text", Format: null),
            wav
        );
        (string program, string quoted) = (ProgramName(), ShellWord(voicePath));
        terminal.Output.WriteLine(
            $"""
            Wrote {wavPath}: "{Sentence}"
            {AllisonPrompts.Credit}.

            Try next:
              {program} speak -v {quoted} "Your order 1,204 ships on March 3rd." -o order.wav
              {program} serve -v {quoted} --studio
              {program} info {quoted}
              {program} build YOUR_RECORDINGS -o indexes/mine.usv
            """
        );
    }

    // Run from a clone, the program is not on the search path.
    private static string ProgramName() =>
        Environment.ProcessPath is not { } path
        || Path.GetFileNameWithoutExtension(path) != "unitselect"
        || (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Contains(Path.GetDirectoryName(path))
            ? "unitselect"
            : ShellWord(
                path.StartsWith(Environment.CurrentDirectory + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                    ? Path.Combine(".", Path.GetRelativePath(".", path))
                    : path
            );

    private static string ShellWord(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-".Contains(letter))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static Corpus Fetch(Terminal terminal, string downloads)
    {
        using var interruption = new Interruption();
        return AllisonPrompts.ForThisMachine().Fetch(downloads, terminal.Error.WriteLine, interruption.Token);
    }
}
