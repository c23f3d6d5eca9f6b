using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Learning.Packs;
using UnitSelect.Text.Sources;

namespace UnitSelect.Cli.Commands;

internal static class PackCommand
{
    public static Command Create(Terminal terminal)
    {
        var corpus = new Argument<string>("CORPUS")
        {
            Description = "The corpus whose text gives the pack, for letters and espeak:VOICE.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<string> output = SharedOptions.Output("The folder that gets the files. None is overwritten.");
        var command = new Command("pack", "Writes a language's files to a folder, as the start of a pack of your own.")
        {
            corpus,
            output,
        };
        var options = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            string language = parsed.GetRequiredValue(options.Language),
                folder = parsed.GetRequiredValue(output);
            string? from = parsed.GetValue(corpus),
                lexicon = parsed.GetValue(options.Lexicon);
            if (GeneratedTags.Contains(language) != from is not null)
            {
                throw new UsageException(
                    "Give a CORPUS with --language letters or espeak:VOICE, and none with another language."
                );
            }

            if (lexicon is not null && language != GeneratedTags.Letters)
            {
                throw new UsageException("Only --language letters takes --lexicon here, for its phones.");
            }

            PackSource source = from is null
                ? new PackSource(language)
                : GeneratedPacks.SourceOf(
                    language,
                    from,
                    CorpusReader.Read(from, SpeakerChoice.Everyone).Recordings.Select(recording => recording.Text),
                    lexicon
                );
            terminal.Output.WriteLine(VisibleText.Of($"Wrote {Write(source, folder)} files to {folder}"));
        });
        return command;
    }

    private static int Write(PackSource source, string folder)
    {
        string[] names = [.. source.Names];
        if (names.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw InputException.In(taken, "it is already there, so nothing was written: choose another folder");
        }

        foreach (string name in names)
        {
            AtomicFile.Write(Path.Combine(folder, name), stream => stream.Write(source.Bytes(name)));
        }

        return names.Length;
    }
}
