using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;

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
            Weights chosen = weights.Read(parsed, voice);
            UsageException.ThrowIf(chosen == voice.Weights, "Give --weights or --preset.");
            AtomicFile.TidyBeside([voice.File.Path]);
            VoiceBuilder.StoreWeights(voice.File.Path, chosen);
            terminal.Output.WriteLine($"Stored the weights in {voice.File.Path}");
        });
        return command;
    }
}
