using UnitSelect.Text.LetterToSound;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Lets the rows of each family of <see cref="TiedEmbeddings"/> take a step together, besides their own. A family has
/// an extra row after the network's weights, in which the optimiser works out that step. Immutable.
/// </summary>
internal sealed class SharedRows
{
    private readonly List<(Range Member, Range Shared)> _links = [];
    private readonly int _start;

    public SharedRows(NetworkLayout layout, TiedEmbeddings ties)
    {
        Range[][] families =
        [
            .. ties.Graphones.Select(family => Array.ConvertAll(family, layout.Output)),
            .. ties.Graphones.Select(family => Array.ConvertAll(family, layout.Following)),
            .. ties.Letters.Select(family => Array.ConvertAll(family, NetworkLayout.Input)),
        ];
        _start = layout.Size;
        End = _start;
        foreach (Range[] members in families)
        {
            int width = members[0].End.Value - members[0].Start.Value;
            Range shared = End..(End + width);
            _links.AddRange(members.Select(member => (member, shared)));
            End += width;
        }
    }

    /// <summary>The number of parameters: those of the network, and these rows.</summary>
    public int End { get; }

    /// <summary>Gives each shared row the sum of its members' gradients.</summary>
    public void CollectGradient(Span<float> gradient)
    {
        foreach ((Range member, Range shared) in _links)
        {
            Matrix.Add(gradient[shared], gradient[member]);
        }
    }

    /// <summary>Adds the step that each shared row has taken to its members, and returns the row to zero.</summary>
    public void HandOutSteps(Span<float> parameters)
    {
        foreach ((Range member, Range shared) in _links)
        {
            Matrix.Add(parameters[member], parameters[shared]);
        }

        parameters[_start..].Clear();
    }
}
