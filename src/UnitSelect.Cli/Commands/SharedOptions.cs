using System.CommandLine;
using System.Globalization;

namespace UnitSelect.Cli.Commands;

/// <summary>The options and arguments that several commands have.</summary>
internal static class SharedOptions
{
    public static Argument<string> Voice() => new("VOICE") { Description = "A voice file." };

    public static Option<string> Output(string description) =>
        new("--output", "-o") { Description = description, Required = true };

    public static Option<bool> Json() => new("--json") { Description = "Print the report as JSON." };

    public static Option<int> Threads() =>
        Whole("--threads", "How many threads to use.", 1, 1024, Environment.ProcessorCount);

    /// <summary>Without a <paramref name="usual"/> value, it is 0 when it is not given.</summary>
    public static Option<int> Whole(string name, string description, int least, int most, int? usual = null) =>
        new(name)
        {
            DefaultValueFactory = usual is { } given ? _ => given : null,
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                if (
                    !int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int value)
                    || value < least
                    || value > most
                )
                {
                    result.AddError($"{name} must be a whole number from {least} to {most}.");
                }

                return value;
            },
        };
}
