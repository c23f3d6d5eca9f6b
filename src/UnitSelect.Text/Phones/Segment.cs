namespace UnitSelect.Text.Phones;

internal enum Stress : byte
{
    None,
    Primary,
    Secondary,
}

/// <summary>One phone of a pronunciation. Only a vowel carries stress.</summary>
internal readonly record struct Segment(byte Phone, Stress Stress = Stress.None);
