namespace UnitSelect.Engine.Costs;

/// <summary>
/// One weighted term of the target cost or of the join cost. Weights files, stored voices, traces, tuning and Studio
/// all learn of it from <see cref="SubcostList"/>. Immutable once it is listed.
/// </summary>
internal class Subcost
{
    /// <summary>The table and the key of its weight, such as <c>join.lsf</c>. Voices store it.</summary>
    public required string Key { get; init; }

    /// <summary>What it is paid for. A weights file has this as a comment.</summary>
    public required string Meaning { get; init; }

    /// <summary>
    /// Its weight in the default preset. The weight is 0 in any other preset or stored voice that does not name it.
    /// </summary>
    public required double Default { get; init; }

    /// <summary>The default preset's factors on the weight, for the classes in which they are not 1.</summary>
    public (PhoneClass Class, double Factor)[] DefaultFactors { get; init; } = [];

    /// <summary>The weight may lie between 0 and this.</summary>
    public double Max { get; init; } = 1000;

    /// <summary>The key without its table, as a trace has it.</summary>
    public string Name => Key[(Key.IndexOf('.') + 1)..];

    /// <summary>Its place in its list, and so in any row of weights or of weighted terms.</summary>
    public int Index { get; private set; }

    /// <summary>Makes a list, and gives each subcost its <see cref="Index"/>.</summary>
    public static T[] List<T>(params T[] subcosts)
        where T : Subcost
    {
        for (int index = 0; index < subcosts.Length; index++)
        {
            subcosts[index].Index = index;
        }

        return subcosts;
    }
}
