using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Weighting;
using UnitSelect.Files;

namespace UnitSelect;

/// <summary>
/// The cost weights and search settings that steer synthesis, under the keys of a weights file. Immutable.
/// </summary>
public sealed class Weights
{
    private const string DefaultPreset = "default";

    private readonly double[] _values;

    private Weights(double[] values) => _values = values;

    /// <summary>
    /// Every key, such as <c>join.lsf</c>, or <c>vowel.join.lsf</c> for the factor that applies to it in vowels.
    /// </summary>
    public static IReadOnlyList<string> Keys => [.. WeightCatalog.Keys.Select(key => key.Name)];

    internal static IReadOnlyList<string> PresetNames => [DefaultPreset, "tut"];

    internal bool WholeDiphones => this[Setting.WholeDiphones] > 0;

    internal bool SyllableSplit => this[Setting.SyllableSplit] > 0;

    internal float NaturalChange => (float)this[Setting.NaturalChange];

    /// <summary>The value under a key; 1 or 0 for a switch.</summary>
    /// <exception cref="ArgumentException">There is no such key.</exception>
    public double this[string key] => _values[IndexOf(key)];

    internal double this[int index] => _values[index];

    internal double this[Setting setting] => _values[WeightCatalog.IndexOf(setting)];

    /// <summary>
    /// Built-in weights: <c>default</c>, or <c>tut</c> for the whole-diphone system of Silén and others (2007).
    /// </summary>
    /// <exception cref="ArgumentException">There is no such preset.</exception>
    public static Weights Preset(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        using Stream stream = typeof(Weights).Assembly.GetManifestResourceStream($"presets/{name}.toml")
            ?? throw new ArgumentException($"There is no preset '{name}'.", nameof(name));
        double[] start = name == DefaultPreset ? WeightCatalog.SubcostDefaults() : WeightCatalog.NeutralValues();
        return WeightsFile.Parse(new StreamReader(stream).ReadToEnd(), name, new Weights(start));
    }

    /// <summary>A copy with one value changed.</summary>
    /// <exception cref="ArgumentException">There is no such key, or the value is not allowed.</exception>
    public Weights With(string key, double value) => With(IndexOf(key), value);

    /// <summary>A copy with the values of a TOML file. Keys that the file leaves out keep their value.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds an unknown key or a bad value.</exception>
    public Weights WithFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return WeightsFile.Parse(TextFile.Read(path), path, this);
    }

    /// <summary>The text of a commented weights file that sets every value.</summary>
    public string ToToml() => WeightsFile.Format(this);

    /// <summary>
    /// Unknown keys are skipped and missing ones are neutral, so voices and programs of any age work together.
    /// </summary>
    internal static Weights Restore(ReadOnlySpan<(string Key, double Value)> stored)
    {
        double[] values = WeightCatalog.NeutralValues();
        foreach ((string key, double value) in stored)
        {
            int index = WeightCatalog.IndexOf(key);
            if (index < 0)
            {
                continue;
            }

            if (WeightCatalog.Keys[index].Refusal(value) is { } refusal)
            {
                throw new InvalidDataException(refusal);
            }

            values[index] = value;
        }

        return new Weights(values);
    }

    internal Weights With(int index, double value)
    {
        if (WeightCatalog.Keys[index].Refusal(value) is { } refusal)
        {
            throw new ArgumentOutOfRangeException(nameof(value), refusal);
        }

        double[] values = [.. _values];
        values[index] = value;
        return new Weights(values);
    }

    /// <summary>A subcost's weight times a class's factor on it.</summary>
    internal float Of(Subcost subcost, PhoneClass phoneClass)
    {
        int term = IndexOf(subcost.Key);
        return (float)(_values[term] * _values[WeightCatalog.FactorOf(phoneClass, term)]);
    }

    private static int IndexOf(string key)
    {
        int index = WeightCatalog.IndexOf(key);
        if (index < 0)
        {
            throw new ArgumentException($"There is no weight '{key}'.", nameof(key));
        }

        return index;
    }
}
