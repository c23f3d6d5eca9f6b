using System.CommandLine;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Units;
using UnitSelect.Files;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Segmenting;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Cli.Commands;

internal static class AlignCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> output = SharedOptions.Output("The folder that gets a TextGrid for each recording.");
        Option<int> threads = SharedOptions.Threads();
        var command = new Command(
            "align",
            "Finds the words and phones in each recording, and writes them as Praat TextGrids."
        )
        {
            output,
            threads,
        };
        var corpus = new CorpusArguments(command);
        var language = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(language.Language) == VoiceDescription.NoLanguage)
            {
                throw new UsageException("Aligning needs a language.");
            }

            Corpus recordings = corpus.Read(parsed);
            CorpusOptions options = CorpusOptions.For(recordings, language.Read(parsed), terminal.LexiconListener);
            string folder = parsed.GetRequiredValue(output);
            AtomicFile.CheckWritable(Path.Combine(folder, "any.TextGrid"));
            LabelledCorpus labelled = LongWork.Run(terminal, parsed.GetValue(threads), monitor =>
                VoiceBuilder.Label(recordings, options, monitor)
            );
            terminal.Output.WriteLine($"Wrote {Write(labelled, folder, terminal)} TextGrids to {folder}");
        });
        return command;
    }

    /// <summary>A TextGrid that was corrected stays where <c>build --labels</c> will find it.</summary>
    private static int Write(LabelledCorpus labelled, string folder, Terminal terminal)
    {
        using var guard = new OutputGuard(terminal);
        (OutputFile File, LabelledRecording[] Pieces)[] grids =
        [
            .. labelled
                .Recordings.OrderBy(piece => piece.Audio.Source.Start)
                .GroupBy(
                    piece => piece.Audio.Source.Id,
                    (id, pieces) =>
                        (guard.Inspect(Path.Combine(folder, $"{id}.TextGrid"), OutputKind.Labels), pieces.ToArray())
                ),
        ];

        // Where none has a seal, the folder was copied or is an older release's, and nothing tells which were edited.
        bool areSealed = grids.Any(grid => grid.File.IsSealed);
        List<string> corrected = [];
        foreach ((OutputFile file, LabelledRecording[] pieces) in grids)
        {
            if (file.Occupant == Occupant.Foreign || (areSealed && file.Occupant == Occupant.Doubtful))
            {
                corrected.Add(file.Path);
            }
            else
            {
                file.WriteText(TextGridExport.Format(pieces, labelled.Phones));
            }
        }

        corrected.ForEach(path =>
            terminal.Warn($"kept {path} as it is, since it was changed by hand; delete it to align it again")
        );
        return grids.Length - corrected.Count;
    }
}
