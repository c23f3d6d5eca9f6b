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

    /// <summary>Matches its units with one way of saying its words.</summary>
    /// <param name="phones">How the words might be said, in recorded phones.</param>
    public PinFit Fit(byte[] phones)
    {
        int[] wanted = [.. phones.SelectMany(phone => new[] { Kind(phone, half: 0), Kind(phone, half: 1) })];
        bool isStretch = pin.Stretch is not null;
        int[] offered = isStretch ? Align(wanted) : units;
        if (offered.Length != wanted.Length)
        {
            string cause = $"which needs {wanted.Length} units and not {offered.Length}, so the pin is ignored";
            return PinFit.Ignored(Warning(phones, cause));
        }

        int[] pinned = new int[wanted.Length];
        int misfits = 0;
        for (int half = 0; half < wanted.Length; half++)
        {
            int unit = offered[half];
            if (unit != Target.Free && KindOf(unit) == wanted[half])
            {
                bool isPruned = inventory.Units[unit].Slot == Unit.NoSlot;
                pinned[half] = isPruned ? Target.Free : unit;
            }
            else if (isStretch || unit != Target.Free)
            {
                misfits++;
            }
        }

        // What little of other words matches by chance is worse than a free search.
        if (isStretch && 2 * misfits > wanted.Length)
        {
            return PinFit.Ignored(Warning(phones, "which is not what the stretch says, so the pin is ignored"));
        }

        string leftFree = $"and the pin does not fit {misfits} of those half-phones, so they are left free";
        return new PinFit(pinned, misfits, misfits == 0 ? null : Warning(phones, leftFree));
    }

    // One number for a half of a phone.
    private static int Kind(int phone, int half) => (2 * phone) + half;

    // The length of the longest common subsequence of the two lists, from each pair of places on.
    private static int[,] CommonLengths(int[] wanted, int[] recorded)
    {
        int[,] common = new int[wanted.Length + 1, recorded.Length + 1];
        for (int w = wanted.Length - 1; w >= 0; w--)
        {
            for (int r = recorded.Length - 1; r >= 0; r--)
            {
                common[w, r] =
                    wanted[w] == recorded[r] ? common[w + 1, r + 1] + 1 : Math.Max(common[w + 1, r], common[w, r + 1]);
            }
        }

        return common;
    }

    private int KindOf(int unit) => Kind(inventory.PhoneOf(unit), unit % 2);

    private string Warning(byte[] phones, string cause)
    {
        string said = string.Join(' ', phones.Select(phone => inventory.Phones[phone].Name));
        return $"{pin.Place}: '{pin.Words}' is said as /{said}/, {cause}";
    }

    // An unbroken run of the stretch if one fits; else the longest common subsequence, as the speaker may have said a
    // word another way.
    private int[] Align(int[] wanted)
    {
        int[] recorded = Array.ConvertAll(units, KindOf);
        int start = recorded.AsSpan().IndexOf(wanted);
        if (start >= 0)
        {
            return units[start..(start + wanted.Length)];
        }

        int[,] common = CommonLengths(wanted, recorded);
        int[] aligned = new int[wanted.Length];
        int w = 0;
        int r = 0;
        while (w < wanted.Length && r < recorded.Length)
        {
            if (wanted[w] == recorded[r])
            {
                aligned[w] = units[r];
                w++;
                r++;
            }
            else if (common[w + 1, r] >= common[w, r + 1])
            {
                w++;
            }
            else
            {
                r++;
            }
        }

        return aligned;
    }
}
