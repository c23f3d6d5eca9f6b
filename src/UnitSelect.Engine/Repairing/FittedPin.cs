using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Repairing;

/// <summary>How a pin fits one way of saying its words.</summary>
/// <param name="Units">One for each half-phone, which may be free; none if the pin is ignored.</param>
/// <param name="Misfits">How many half-phones it does not fit; more than any count if it is ignored.</param>
/// <param name="Warning">Null if it fits them all.</param>
internal readonly record struct PinFit(int[] Units, int Misfits, string? Warning)
{
    public static PinFit Ignored(string warning) => new([], int.MaxValue, warning);
}

/// <summary>A pin with its units found in a voice. Immutable.</summary>
/// <param name="inventory">The voice's units.</param>
/// <param name="pin">The entry.</param>
/// <param name="units">
/// Those of its stretch, or one for each of its half-phones with <see cref="Target.Free"/> for none.
/// </param>
internal sealed class FittedPin(Inventory inventory, Pin pin, int[] units)
{
    public Pin Entry => pin;

    /// <param name="phones">How the words might be said, in recorded phones.</param>
    public PinFit Fit(byte[] phones)
    {
        int[] wanted = [.. Enumerable.Range(0, 2 * phones.Length).Select(half => (2 * phones[half / 2]) + (half % 2))];
        int[] offered = pin.Stretch is null ? units : Align(wanted);
        string Warning(string cause) =>
            $"{pin.Place}: '{pin.Words}' is said as /{string.Join(' ', phones.Select(phone => inventory.Phones[phone].Name))}/, {cause}";
        if (offered.Length != wanted.Length)
        {
            return PinFit.Ignored(
                Warning($"which needs {wanted.Length} units and not {offered.Length}, so the pin is ignored")
            );
        }

        bool Fits(int half) => offered[half] != Target.Free && KindOf(offered[half]) == wanted[half];
        int misfits = Enumerable
            .Range(0, wanted.Length)
            .Count(half => !Fits(half) && (pin.Stretch is not null || offered[half] != Target.Free));

        // What little of other words matches by chance is worse than a free search.
        if (pin.Stretch is not null && 2 * misfits > wanted.Length)
        {
            return PinFit.Ignored(Warning("which is not what the stretch says, so the pin is ignored"));
        }

        int[] pinned = new int[wanted.Length];
        for (int half = 0; half < wanted.Length; half++)
        {
            pinned[half] =
                Fits(half) && inventory.Units[offered[half]].Slot != Unit.NoSlot ? offered[half] : Target.Free;
        }

        string warning = Warning($"and the pin does not fit {misfits} of those half-phones, so they are left free");
        return new PinFit(pinned, misfits, misfits == 0 ? null : warning);
    }

    private int KindOf(int unit) => (2 * inventory.PhoneOf(unit)) + (unit % 2);

    // An unbroken run of the stretch if one fits; else the longest common subsequence, as the speaker may have said a
    // word another way.
    private int[] Align(int[] wanted)
    {
        int[] recorded = Array.ConvertAll(units, KindOf);
        if (recorded.AsSpan().IndexOf(wanted) is >= 0 and int start)
        {
            return units[start..(start + wanted.Length)];
        }

        int[,] common = new int[wanted.Length + 1, recorded.Length + 1];
        for (int w = wanted.Length - 1; w >= 0; w--)
        {
            for (int r = recorded.Length - 1; r >= 0; r--)
            {
                common[w, r] =
                    wanted[w] == recorded[r] ? common[w + 1, r + 1] + 1 : Math.Max(common[w + 1, r], common[w, r + 1]);
            }
        }

        int[] aligned = new int[wanted.Length];
        for (int w = 0, r = 0; w < wanted.Length && r < recorded.Length; )
        {
            if (wanted[w] == recorded[r])
            {
                aligned[w++] = units[r++];
            }
            else
            {
                (w, r) = common[w + 1, r] >= common[w, r + 1] ? (w + 1, r) : (w, r + 1);
            }
        }

        return aligned;
    }
}
