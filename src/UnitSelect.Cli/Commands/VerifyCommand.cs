using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Indexer.VoiceFiles;

namespace UnitSelect.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> voice = SharedOptions.Voice();
        Option<bool> json = SharedOptions.Json();
        var command = new Command("verify", "Checks every byte of a voice file.") { voice, json };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(voice);
            VoiceCheck.Run(path);
            if (parsed.GetValue(json))
            {
                JsonReport.Write(terminal.BinaryOutput, report =>
                {
                    report.WriteString("voice", path);
                    report.WriteBoolean("ok", true);
                });
            }
            else
            {
                terminal.Output.WriteLine($"{path}: OK");
            }
        });
        return command;
    }
}
