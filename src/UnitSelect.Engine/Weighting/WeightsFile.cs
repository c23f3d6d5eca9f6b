using System.Globalization;
using System.Text;
using Tomlyn.Syntax;
using UnitSelect.Text.Letters;

namespace UnitSelect.Engine.Weighting;

/// <summary>Weights as TOML.</summary>
internal static class WeightsFile
{
    private const int MaxKeyLength = 200;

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
        string table = "";
        for (int i = 0; i < WeightCatalog.Keys.Count; i++)
        {
            WeightKey key = WeightCatalog.Keys[i];
            int dot = key.Name.LastIndexOf('.');
            if (key.Name[..dot] != table)
            {
                table = key.Name[..dot];
                toml.Append(i == 0 ? "" : "\n")
                    .Append(
                        i == WeightCatalog.FirstFactor
                            ? "# The rest are factors on the weights above, for each class of phone.\n\n"
                            : ""
                    )
                    .Append('[')
                    .Append(table)
                    .Append("]\n");
            }

            string value =
                key.Kind == WeightKind.Switch
                    ? (weights[i] > 0 ? "true" : "false")
                    : weights[i].ToString(CultureInfo.InvariantCulture);
            string assignment = $"{key.Name[(dot + 1)..]} = {value}";
            toml.Append(key.Meaning.Length == 0 ? assignment : $"{assignment, -27} # {key.Meaning}").Append('\n');
        }

        return toml.ToString();
    }

    /// <summary>The complaint about a key that does not exist, with the nearest one that does.</summary>
    public static string UnknownKey(string key)
    {
        string nearest = WeightCatalog
            .Keys.Select(known => known.Name)
            .MinBy(known =>
                known.EndsWith($".{key}", StringComparison.Ordinal)
                    ? 0
                    : EditDistance.Between<char>(known, key.ToLowerInvariant())
            )!;
        return $"unknown key '{key}'; did you mean '{nearest}'?";
    }

    private static Weights Apply(IEnumerable<KeyValueSyntax> pairs, string prefix, string file, Weights weights)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string name = prefix + TomlSyntax.NameOf(pair.Key!);
            if (pair.Value is InlineTableSyntax inline)
            {
                weights = Apply(inline.Items.Select(item => item.KeyValue!), $"{name}.", file, weights);
                continue;
            }

            InputException Fault(string cause) => InputException.At(file, TomlSyntax.LineOf(pair.Key!), cause);
            int index = WeightCatalog.IndexOf(name);
            WeightKey key =
                index >= 0
                    ? WeightCatalog.Keys[index]
                    : throw Fault(
                        name.Length > MaxKeyLength ? $"a key has at most {MaxKeyLength} characters" : UnknownKey(name)
                    );
            double value = (pair.Value, key.Kind) switch
            {
                (BooleanValueSyntax flag, WeightKind.Switch) => flag.Value ? 1 : 0,
                (_, WeightKind.Switch) => throw Fault($"{name} must be true or false"),
                (IntegerValueSyntax whole, _) => whole.Value,
                (FloatValueSyntax real, _) => real.Value,
                _ => throw Fault($"{name} must be a number, without quotes"),
            };
            weights = key.Refusal(value) is { } refusal ? throw Fault(refusal) : weights.With(index, value);
        }

        return weights;
    }
}
