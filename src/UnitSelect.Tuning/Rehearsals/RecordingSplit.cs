using UnitSelect.Engine.Units;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>The numbers of the recordings to tune on, and of others to check the result on.</summary>
internal sealed record RecordingSplit(int[] Tuning, int[] Check)
{
    private const int FewestRecordings = 10;

    // Each part has at most one recording in this many, so that most are left to train the predictor.
    private const int RecordingsPerRehearsal = 5;

    // The limit on a part's phones bounds the time of a trial. It yields to the least number of recordings.
    private const int MostPhonesPerPart = 4000;
    private const int FewestPerPart = 2;

    /// <summary>Draws both parts at random.</summary>
    /// <exception cref="InputException">The voice is too small.</exception>
    public static RecordingSplit Of(Voice voice, int seed)
    {
        Inventory inventory = voice.Inventory;
        if (inventory.RecordingCount < FewestRecordings)
        {
            throw InputException.In(
                voice.File.Path,
                $"tuning needs a voice of at least {FewestRecordings} recordings, "
                    + $"and this has {inventory.RecordingCount}"
            );
        }

        int[] shuffled = [.. Enumerable.Range(0, inventory.RecordingCount)];
        new Random(seed).Shuffle(shuffled);
        int[] usable = Array.FindAll(shuffled, recording => IsReplaceable(inventory, recording));
        if (usable.Length < 2 * FewestPerPart)
        {
            throw InputException.In(
                voice.File.Path,
                "the voice is too small to tune: nearly every recording has a phone that no other has"
            );
        }

        int most = Math.Min(inventory.RecordingCount / RecordingsPerRehearsal, usable.Length / 2);
        int[] tuning = TakePart(inventory, usable.Take(most));
        int[] check = TakePart(inventory, usable.Skip(tuning.Length).Take(most));
        return new RecordingSplit(tuning, check);
    }

    /// <summary>For each of the voice's phones, whether it lies in a recording of either part.</summary>
    public bool[] MarkPhones(Inventory inventory)
    {
        bool[] isInPart = new bool[inventory.Contexts.Length];
        foreach (int recording in Tuning.Concat(Check))
        {
            isInPart.AsSpan(inventory.RecordingPhones(recording)).Fill(true);
        }

        return isInPart;
    }

    /// <summary>A recording that holds every unit of some phone could only be spoken from itself.</summary>
    private static bool IsReplaceable(Inventory inventory, int recording)
    {
        (int first, int count) = PhonesOf(inventory, recording);
        IEnumerable<int> ownUnits = Enumerable
            .Range(2 * first, 2 * count)
            .Where(unit => inventory.Units[unit].Slot != Unit.NoSlot);
        return ownUnits
            .CountBy(unit => (Phone: inventory.PhoneOf(unit), Half: unit % 2))
            .All(own => own.Value < inventory.Group(own.Key.Phone, own.Key.Half).UnitCount);
    }

    private static int[] TakePart(Inventory inventory, IEnumerable<int> recordings)
    {
        List<int> part = [];
        int phones = 0;
        foreach (int recording in recordings)
        {
            phones += PhonesOf(inventory, recording).Count;
            if (phones > MostPhonesPerPart && part.Count >= FewestPerPart)
            {
                break;
            }

            part.Add(recording);
        }

        return [.. part];
    }

    private static (int First, int Count) PhonesOf(Inventory inventory, int recording) =>
        inventory.RecordingPhones(recording).GetOffsetAndLength(int.MaxValue);
}
