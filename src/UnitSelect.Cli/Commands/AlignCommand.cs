using System.CommandLine;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Labelling;
using UnitSelect.Text.Files;

namespace UnitSelect.Cli.Commands;

internal static class AlignCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> corpus = SharedOptions.Corpus();
        Option<string> output = SharedOptions.Output("The folder that gets a TextGrid for each recording.");
        Option<int> threads = SharedOptions.Threads();
        var command = new Command("align", "Finds the words and phones in each recording, and writes them as Praat TextGrids.") { corpus, output, threads };
        var language = new LanguageOptions(command);
        command.SetAction(parsed =>
        {
            var options = new CorpusOptions(parsed.GetRequiredValue(language.Language), parsed.GetValue(language.Lexicon), Listener: terminal.LexiconListener);
            Corpus recordings = options.Language != VoiceDescription.NoLanguage ? CorpusReader.Read(parsed.GetRequiredValue(corpus)) : throw new UsageException("Aligning needs a language.");
            string folder = parsed.GetRequiredValue(output);
            AtomicFile.CheckWritable(Path.Combine(folder, "any.TextGrid"));
            LabelledCorpus labelled = LongWork.Run(terminal, parsed.GetValue(threads), monitor => options.Label(recordings, monitor));
            ILookup<string, LabelledRecording> files = labelled.Recordings.ToLookup(piece => piece.Audio.Source.Id);
            foreach (IGrouping<string, LabelledRecording> pieces in files)
            {
                AtomicFile.WriteText(Path.Combine(folder, $"{pieces.Key}.TextGrid"), TextGridExport.Format([.. pieces.OrderBy(piece => piece.Audio.Source.Start)], labelled.Phones));
            }

            terminal.Output.WriteLine($"Wrote {files.Count} TextGrids to {folder}");
        });
        return command;
    }
}
