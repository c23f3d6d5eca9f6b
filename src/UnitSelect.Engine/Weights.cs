using UnitSelect.Engine.Weighting;
using UnitSelect.Files;

namespace UnitSelect;

/// <summary>
/// The cost weights and search settings that steer synthesis, under the keys of a weights file. Immutable.
/// </summary>
public sealed class Weights
{
    private readonly double[] _values;

    private Weights(double[] values) => _values = values;

    /// <summary>
    /// Every key, such as <c>join.lsf</c>, or <c>vowel.join.lsf</c> for the factor that applies to it in vowels.
    /// </summary>
    public static IReadOnlyList<string> Keys => [.. WeightCatalog.Keys.Select(key => key.Name)];

    internal static IReadOnlyList<string> PresetNames => ["default", "tut"];

    /// <summary>The value under a key; 1 or 0 for a switch.</summary>
    /// <exception cref="ArgumentException">There is no such key.</exception>
    public double this[string key] => _values[IndexOf(key)];

    internal double this[int index] => _values[index];

    internal double this[Setting setting] => _values[WeightCatalog.Terms + (int)setting];

    /// <summary>
    /// Built-in weights: <c>default</c>, or <c>tut</c> for the whole-diphone system of Silén and others (2007).
    /// </summary>
    /// <exception cref="ArgumentException">There is no such preset.</exception>
    public static Weights Preset(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        using Stream stream = typeof(Weights).Assembly.GetManifestResourceStream($"presets/{name}.toml")
            ?? throw new ArgumentException($"There is no preset '{name}'.", nameof(name));
        return WeightsFile.Parse(new StreamReader(stream).ReadToEnd(), name, Restore([]));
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
        double[] values = new double[WeightCatalog.Keys.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = WeightCatalog.Keys[i].Neutral;
        }

        foreach ((string key, double value) in stored)
        {
            if (WeightCatalog.IndexOf(key) is >= 0 and int index)
            {
                values[index] = WeightCatalog.Keys[index].Refusal(value) is { } refusal
                    ? throw new InvalidDataException(refusal)
                    : value;
            }
        }

        return new Weights(values);
    }

    internal Weights With(int index, double value)
    {
        double[] values = [.. _values];
        values[index] = WeightCatalog.Keys[index].Refusal(value) is { } refusal
            ? throw new ArgumentOutOfRangeException(nameof(value), refusal)
            : value;
        return new Weights(values);
    }

    internal float Of(TargetTerm term, PhoneClass phoneClass) => Scaled((int)term, phoneClass);

    internal float Of(JoinTerm term, PhoneClass phoneClass) =>
        Scaled(WeightCatalog.TargetTerms + (int)term, phoneClass);

    private static int IndexOf(string key) =>
        WeightCatalog.IndexOf(key) is >= 0 and int index
            ? index
            : throw new ArgumentException($"There is no weight '{key}'.", nameof(key));

    private float Scaled(int term, PhoneClass phoneClass) =>
        (float)(_values[term] * _values[WeightCatalog.FactorOf(phoneClass, term)]);
}
