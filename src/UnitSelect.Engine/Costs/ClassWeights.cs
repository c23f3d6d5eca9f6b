namespace UnitSelect.Engine.Costs;

/// <summary>The weight of each subcost of one list in each class of phone. Immutable.</summary>
internal sealed class ClassWeights
{
    private readonly float[] _weights;
    private readonly int _rowLength;

    public ClassWeights(IReadOnlyList<Subcost> list, Func<Subcost, PhoneClass, float> weightOf)
    {
        _rowLength = list.Count;
        _weights = new float[PhoneClasses.Count * _rowLength];
        for (int phoneClass = 0; phoneClass < PhoneClasses.Count; phoneClass++)
        {
            foreach (Subcost subcost in list)
            {
                _weights[(phoneClass * _rowLength) + subcost.Index] = weightOf(subcost, (PhoneClass)phoneClass);
            }
        }
    }

    /// <summary>One class's weights, by <see cref="Subcost.Index"/>.</summary>
    public ReadOnlySpan<float> In(PhoneClass phoneClass) => _weights.AsSpan((int)phoneClass * _rowLength, _rowLength);

    /// <summary>Whether the subcost has a weight in any class.</summary>
    public bool Uses(Subcost subcost)
    {
        for (int at = subcost.Index; at < _weights.Length; at += _rowLength)
        {
            if (_weights[at] > 0)
            {
                return true;
            }
        }

        return false;
    }
}
