using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Words;

/// <summary>One way to say a word. The default value is the front end's own, at no cost.</summary>
/// <param name="Variant">See <see cref="RecordedWord.Variant"/>.</param>
/// <param name="Instance">A recorded word that has its phones; unused for the front end's own.</param>
/// <param name="Surprise">The logarithm of how much less likely it is than the likeliest.</param>
internal readonly record struct Pronunciation(byte Variant, int Instance, float Surprise = 0)
{
    public bool IsAsAsked => Variant == RecordedWord.AsAsked;
}
