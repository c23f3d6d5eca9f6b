using System.Runtime.CompilerServices;

namespace UnitSelect.Engine.Costs;

/// <summary>Adds up one unit's target cost, and notes what each subcost contributes.</summary>
internal ref struct Tally
{
    private readonly Span<float> _terms;

    /// <param name="terms">Zeros, by <see cref="Subcost.Index"/>; or empty if only the total is wanted.</param>
    public Tally(Span<float> terms) => _terms = terms;

    public float Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Subcost subcost, float cost)
    {
        Total += cost;
        if (!_terms.IsEmpty)
        {
            _terms[subcost.Index] += cost;
        }
    }
}
