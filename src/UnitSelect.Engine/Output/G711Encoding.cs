namespace UnitSelect.Engine.Output;

/// <summary>What the two laws of G.711 have in common.</summary>
internal abstract class G711Encoding : OutputEncoding
{
    private const int TelephoneRate = 8000;

    public override ushort BitsPerSample => 8;

    public override int? UsualRate => TelephoneRate;

    /// <summary>NAudio's G.711 encoders overflow at -32768, so that one value is raised by one.</summary>
    protected static short AvoidOverflow(short sample) => Math.Max(sample, (short)-short.MaxValue);
}
