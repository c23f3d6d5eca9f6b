using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer.VoiceFiles;

namespace UnitSelect.Cli.Commands;

internal static class StoreWeightsCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = SharedOptions.Voice();
        var command = new Command(
            "store-weights",
            "Stores weights in a voice file, which then uses them unless told otherwise."
        )
        {
            path,
        };
        var weights = new WeightOptions(command);
        command.SetAction(parsed =>
        {
            using Voice voice = Voice.Open(parsed.GetRequiredValue(path));
            AtomicFile.TidyBeside([voice.File.Path]);
            WeightStore.Save(
                voice,
                weights.Read(parsed, voice) is var chosen && chosen != voice.Weights
                    ? chosen
                    : throw new UsageException("Give --weights or --preset.")
            );
            terminal.Output.WriteLine($"Stored the weights in {voice.File.Path}");
        });
        return command;
    }
}
