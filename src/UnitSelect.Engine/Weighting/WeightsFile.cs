using System.Globalization;
using System.Text;
using Tomlyn.Syntax;
using UnitSelect.Text.Letters;

namespace UnitSelect.Engine.Weighting;

/// <summary>Weights as TOML.</summary>
internal static class WeightsFile
{
    private const int MaxKeyLength = 200;
    private const int AssignmentWidth = 27;

    /// <summary>
    /// Lays the file's values over <paramref name="weights"/>. Errors call the file <paramref name="name"/>.
    /// </summary>
    public static Weights Parse(string text, string name, Weights weights)
    {
        DocumentSyntax document = TomlSyntax.Parse(text, name, "a weights file");
        weights = Apply(document.KeyValues, "", name, weights);
        foreach (TableSyntaxBase table in document.Tables)
        {
            weights = Apply(table.Items, $"{TomlSyntax.NameOf(table.Name!)}.", name, weights);
        }

        return weights;
    }

    public static string Format(Weights weights)
    {
        var toml = new StringBuilder();
        string previousTable = "";
        for (int i = 0; i < WeightCatalog.Keys.Count; i++)
        {
            WeightKey key = WeightCatalog.Keys[i];
            int dot = key.Name.LastIndexOf('.');
            string table = key.Name[..dot];
            if (table != previousTable)
            {
                AppendHeading(toml, table, startsFactors: i == WeightCatalog.FirstFactor);
                previousTable = table;
            }

            string assignment = $"{key.Name[(dot + 1)..]} = {FormatValue(key, weights[i])}";
            string line =
                key.Meaning.Length == 0 ? assignment : $"{assignment.PadRight(AssignmentWidth)} # {key.Meaning}";
            toml.Append(line).Append('\n');
        }

        return toml.ToString();
    }

    /// <summary>The complaint about a key that does not exist, with the nearest one that does.</summary>
    public static string UnknownKey(string key)
    {
        int DistanceTo(WeightKey known)
        {
            bool lacksOnlyItsTable = known.Name.EndsWith($".{key}", StringComparison.Ordinal);
            return lacksOnlyItsTable ? 0 : EditDistance.Between<char>(known.Name, key.ToLowerInvariant());
        }

        return $"unknown key '{key}'; did you mean '{WeightCatalog.Keys.MinBy(DistanceTo)!.Name}'?";
    }

    private static void AppendHeading(StringBuilder toml, string table, bool startsFactors)
    {
        if (toml.Length > 0)
        {
            toml.Append('\n');
        }

        if (startsFactors)
        {
            toml.Append("# The rest are factors on the weights above, for each class of phone.\n\n");
        }

        toml.Append('[').Append(table).Append("]\n");
    }

    private static string FormatValue(WeightKey key, double value)
    {
        if (key.Kind == WeightKind.Switch)
        {
            return value > 0 ? "true" : "false";
        }

        return value.ToString(CultureInfo.InvariantCulture);
    }

    private static Weights Apply(IEnumerable<KeyValueSyntax> pairs, string prefix, string file, Weights weights)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string name = prefix + TomlSyntax.NameOf(pair.Key!);
            weights = pair.Value is InlineTableSyntax inline
                ? Apply(inline.Items.Select(item => item.KeyValue!), $"{name}.", file, weights)
                : Assign(pair, name, file, weights);
        }

        return weights;
    }

    private static Weights Assign(KeyValueSyntax pair, string name, string file, Weights weights)
    {
        InputException Fault(string cause) => InputException.At(file, TomlSyntax.LineOf(pair.Key!), cause);

        if (name.Length > MaxKeyLength)
        {
            throw Fault($"a key has at most {MaxKeyLength} characters");
        }

        int index = WeightCatalog.IndexOf(name);
        if (index < 0)
        {
            throw Fault(UnknownKey(name));
        }

        WeightKey key = WeightCatalog.Keys[index];
        double value = (pair.Value, key.Kind) switch
        {
            (BooleanValueSyntax flag, WeightKind.Switch) => flag.Value ? 1 : 0,
            (_, WeightKind.Switch) => throw Fault($"{name} must be true or false"),
            (IntegerValueSyntax whole, _) => whole.Value,
            (FloatValueSyntax real, _) => real.Value,
            _ => throw Fault($"{name} must be a number, without quotes"),
        };
        if (key.Refusal(value) is { } refusal)
        {
            throw Fault(refusal);
        }

        return weights.With(index, value);
    }
}
