using System.Globalization;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Weighting;
using UnitSelect.Tuning;

namespace UnitSelect.Cli.Commands;

/// <summary>Reads the values of --pin and --sweep.</summary>
internal static class WeightArguments
{
    private const int MostTrials = 2000;

    /// <summary>Each is KEY=VALUE, or KEY for the value that it has.</summary>
    public static Dictionary<string, double> Pins(string[] arguments, Weights weights)
    {
        Dictionary<string, double> pins = [];
        foreach (string[] parts in arguments.Select(argument => argument.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            WeightKey key = Key(parts[0]);
            pins[key.Name] = parts.Length == 1 ? weights[key.Name] : Value(key, parts[1]);
        }

        return pins;
    }

    /// <summary>Each is KEY=VALUE,VALUE and so on.</summary>
    public static Sweep[] Sweeps(string[] arguments)
    {
        Sweep[] sweeps = Array.ConvertAll(arguments, ReadSweep);
        double combinations = sweeps.Aggregate(1.0, (product, sweep) => product * sweep.Values.Length);
        UsageException.ThrowIf(combinations > MostTrials, $"A sweep has at most {MostTrials} combinations.");
        return sweeps;
    }

    private static Sweep ReadSweep(string argument)
    {
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string values])
        {
            throw new UsageException("--sweep takes a key and its values, such as join.any=0,0.5,1.");
        }

        WeightKey key = Key(name);
        return new Sweep(
            key.Name,
            [.. values.Split(',', StringSplitOptions.TrimEntries).Select(text => Value(key, text))]
        );
    }

    private static WeightKey Key(string name)
    {
        int index = WeightCatalog.IndexOf(name);
        return index >= 0 ? WeightCatalog.Keys[index] : throw new UsageException(WeightsFile.UnknownKey(name));
    }

    private static double Value(WeightKey key, string text)
    {
        double value = (key.Kind, text) switch
        {
            (WeightKind.Switch, "true") => 1,
            (WeightKind.Switch, "false") => 0,
            _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : double.NaN,
        };
        return key.Refusal(value) is { } refusal ? throw new UsageException($"{refusal}.") : value;
    }
}
