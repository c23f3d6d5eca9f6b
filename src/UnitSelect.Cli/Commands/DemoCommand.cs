using System.CommandLine;
using UnitSelect.Cli.Building;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Speaking;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer.Demo;

namespace UnitSelect.Cli.Commands;

internal static class DemoCommand
{
    private const string Program = "unitselect";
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
        {
            // The paths that are shown are shorter without a leading "./".
            string folder = parsed.GetRequiredValue(output);
            Run(terminal, folder == "." ? "" : folder, parsed.GetValue(threads));
        });
        return command;
    }

    private static void Run(Terminal terminal, string folder, int threads)
    {
        string voicePath = Path.Combine(folder, "indexes", "allison.usv");
        using var guard = new OutputGuard(terminal);
        OutputFile wav = guard.Claim(Path.Combine(folder, "demo.wav"), OutputKind.Audio);
        AtomicFile.CheckWritable(wav.Path);

        var build = new BuildJob(terminal, guard, voicePath);
        build.Run(FetchRecordings(terminal, Path.Combine(folder, "corpora")), new BuildOptions { Threads = threads });

        using Voice voice = Voice.Open(voicePath);
        var speech = new SpeechJob(new Synthesizer(voice), AudioFileFormat.Of(wav.Path, null, false, 0), terminal);
        speech.ToFile(new SpeechInput([Sentence], "text", Format: null), wav);
        SuggestNextSteps(terminal.Output, wav.Path, ShellWord(voicePath));
    }

    /// <summary>Returns their folder.</summary>
    private static string FetchRecordings(Terminal terminal, string downloads)
    {
        using var interruption = new Interruption();
        return AllisonPrompts.ForThisMachine().Fetch(downloads, terminal.Error.WriteLine, interruption.Token).Folder;
    }

    private static void SuggestNextSteps(TextWriter output, string wav, string voice)
    {
        string program = ProgramName();
        output.WriteLine(
            $"""
            Wrote {wav}: "{Sentence}"
            {AllisonPrompts.Credit}.

            Try next:
              {program} speak -v {voice} "Your order 1,204 ships on March 3rd." -o order.wav
              {program} serve -v {voice} --studio
              {program} info {voice}
              {program} build YOUR_RECORDINGS -o indexes/mine.usv
            """
        );
    }

    // Run from a clone, the program is not on the search path.
    private static string ProgramName()
    {
        string path = Environment.ProcessPath ?? "";
        bool isOnSearchPath = InstalledProgram
            .SearchPath.Split(Path.PathSeparator)
            .Contains(Path.GetDirectoryName(path));
        if (isOnSearchPath || Path.GetFileNameWithoutExtension(path) != Program)
        {
            return Program;
        }

        bool isBelowHere = path.StartsWith(
            Environment.CurrentDirectory + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );
        return ShellWord(isBelowHere ? Path.Combine(".", Path.GetRelativePath(".", path)) : path);
    }

    private static string ShellWord(string text)
    {
        bool isPlain = text.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-".Contains(letter));
        return isPlain ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }
}
