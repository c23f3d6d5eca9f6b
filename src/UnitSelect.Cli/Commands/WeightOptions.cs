using System.CommandLine;

namespace UnitSelect.Cli.Commands;

/// <summary>
/// --preset and --weights. A file's values are laid over the preset, or else over the voice's own weights.
/// </summary>
internal sealed class WeightOptions
{
    private readonly Option<string> _file = new("--weights")
    {
        Description = "A TOML file of weights, laid over the voice's own or the preset.",
        HelpName = "FILE",
    };
    private readonly Option<string> _preset = new("--preset")
    {
        Description = "Built-in weights to use instead of the voice's own.",
    };

    public WeightOptions(Command command)
    {
        command.Add(_file);
        command.Add(_preset.AcceptOnlyFromAmong([.. Weights.PresetNames]));
    }

    public Weights Read(ParseResult parsed, Voice voice)
    {
        Weights weights = parsed.GetValue(_preset) is { } preset ? Weights.Preset(preset) : voice.Weights;
        return parsed.GetValue(_file) is { } path ? weights.WithFile(path) : weights;
    }
}
