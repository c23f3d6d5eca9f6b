namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// An arc of a <see cref="GraphoneModel"/> is one number: its graphone in the high bits, so that a state's arcs sort by
/// graphone, and the state that it leads to in the low ones.
/// </summary>
internal static class PackedArc
{
    private const uint StateMask = (1 << GraphoneModel.StateBits) - 1;

    public static uint Of(int graphone, int nextState) => ((uint)graphone << GraphoneModel.StateBits) | (uint)nextState;

    public static int Graphone(uint arc) => (int)(arc >> GraphoneModel.StateBits);

    public static int NextState(uint arc) => (int)(arc & StateMask);
}
