using System.Runtime.CompilerServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>A change of the mel cepstra, in the codes of <see cref="UnitFeatures"/>.</summary>
[InlineArray(UnitFeatures.CepstrumOrder)]
internal struct SpectrumChange
{
    private sbyte _first;
}
