using UnitSelect.Engine.Costs;

namespace UnitSelect.Engine.Weighting;

/// <summary>
/// Every key of a weights file: the weights of the target subcosts and of the join subcosts, the settings, and then
/// each phone class's factors on the weights.
/// </summary>
internal static class WeightCatalog
{
    private const double MaxFactor = 100;

    private static readonly Subcost[] Subcosts = [.. SubcostList.Target, .. SubcostList.Join];
    private static readonly WeightKey[] All = ListKeys();
    private static readonly Dictionary<string, int> Indexes = IndexByName();
    private static readonly int[] SettingIndexes = IndexBySetting();

    public static IReadOnlyList<WeightKey> Keys => All;

    /// <summary>How many subcosts there are. Their weights are the first keys.</summary>
    public static int Terms => Subcosts.Length;

    /// <summary>The index of the first class factor.</summary>
    public static int FirstFactor => Terms + SettingKeys.All.Length;

    /// <summary>-1 if there is no such key.</summary>
    public static int IndexOf(string name) => Indexes.GetValueOrDefault(name, -1);

    public static int IndexOf(Setting setting) => SettingIndexes[(int)setting];

    /// <summary>The index of a class's factor on the weight at index <paramref name="term"/>.</summary>
    public static int FactorOf(PhoneClass phoneClass, int term) => FirstFactor + ((int)phoneClass * Terms) + term;

    /// <summary>Each key's <see cref="WeightKey.Neutral"/> value.</summary>
    public static double[] NeutralValues()
    {
        double[] values = new double[All.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = All[i].Neutral;
        }

        return values;
    }

    /// <summary>The default weight and factors of each subcost, with neutral settings.</summary>
    public static double[] SubcostDefaults()
    {
        double[] values = NeutralValues();
        foreach (Subcost subcost in Subcosts)
        {
            int term = IndexOf(subcost.Key);
            values[term] = subcost.Default;
            foreach ((PhoneClass phoneClass, double factor) in subcost.DefaultFactors)
            {
                values[FactorOf(phoneClass, term)] = factor;
            }
        }

        return values;
    }

    private static WeightKey[] ListKeys()
    {
        List<WeightKey> keys = [];
        foreach (Subcost subcost in Subcosts)
        {
            keys.Add(new WeightKey(subcost.Key, subcost.Meaning, Max: subcost.Max));
        }

        foreach (SettingKeys.Entry setting in SettingKeys.All)
        {
            keys.Add(setting.Key);
        }

        for (int phoneClass = 0; phoneClass < PhoneClasses.Count; phoneClass++)
        {
            string table = ((PhoneClass)phoneClass).Name();
            foreach (Subcost subcost in Subcosts)
            {
                keys.Add(new WeightKey($"{table}.{subcost.Key}", Meaning: "", Neutral: 1, Max: MaxFactor));
            }
        }

        return [.. keys];
    }

    private static Dictionary<string, int> IndexByName()
    {
        var indexes = new Dictionary<string, int>(All.Length, StringComparer.Ordinal);
        for (int i = 0; i < All.Length; i++)
        {
            indexes.Add(All[i].Name, i);
        }

        return indexes;
    }

    private static int[] IndexBySetting()
    {
        int[] indexes = new int[SettingKeys.All.Length];
        foreach (SettingKeys.Entry entry in SettingKeys.All)
        {
            indexes[(int)entry.Setting] = IndexOf(entry.Key.Name);
        }

        return indexes;
    }
}
