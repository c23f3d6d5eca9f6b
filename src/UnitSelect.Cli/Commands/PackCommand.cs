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
            string folder = parsed.GetRequiredValue(output);
            PackSource source = SourceOf(
                parsed.GetRequiredValue(options.Language),
                parsed.GetValue(corpus),
                parsed.GetValue(options.Lexicon)
            );
            terminal.Output.WriteLine(VisibleText.Of($"Wrote {Write(source, folder)} files to {folder}"));
        });
        return command;
    }

    private static PackSource SourceOf(string language, string? corpus, string? lexicon)
    {
        UsageException.ThrowIf(
            GeneratedTags.Contains(language) != corpus is not null,
            "Give a CORPUS with --language letters or espeak:VOICE, and none with another language."
        );
        UsageException.ThrowIf(
            lexicon is not null && language != GeneratedTags.Letters,
            "Only --language letters takes --lexicon here, for its phones."
        );
        if (corpus is null)
        {
            return new PackSource(language);
        }

        IEnumerable<string> texts = CorpusReader
            .Read(corpus, SpeakerChoice.Everyone)
            .Recordings.Select(recording => recording.Text);
        return GeneratedPacks.SourceOf(language, corpus, texts, lexicon);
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
