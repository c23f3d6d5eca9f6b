using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer;

/// <summary>Reads a whole voice file: every checksum, then whether its tables agree with each other.</summary>
internal static class VoiceCheck
{
    /// <exception cref="InputException">The file is not a sound voice.</exception>
    public static void Run(string path)
    {
        using Voice voice = Voice.Open(path);
        Check(voice);
    }

    /// <inheritdoc cref="Run"/>
    public static void Check(Voice voice)
    {
        voice.File.Verify();
        try
        {
            CheckUnits(voice.Inventory, voice.OpenAudio());
        }
        catch (Exception failure) when (VoiceFile.IsDamage(failure))
        {
            throw VoiceFile.Damaged(voice.File.Path, failure);
        }
    }

    private static void CheckUnits(Inventory inventory, AudioCursor audio)
    {
        for (int unit = 0; unit < 2 * inventory.Contexts.Length; unit++)
        {
            int length = 0, slot = inventory.Units[unit].Slot;
            foreach (Period period in inventory.Periods(unit))
            {
                length += period.Length;
            }

            bool isPlaced = slot == Unit.NoSlot || (length > 0 && inventory.SlotUnits[slot] == unit && inventory.Group(inventory.PhoneOf(unit), unit % 2).Holds(slot));
            if (!isPlaced || inventory.Cuts[unit].Sample + length != inventory.Cuts[unit + 1].Sample)
            {
                throw new InvalidDataException($"the tables disagree about unit {unit}");
            }
        }

        audio.Read(inventory.Cuts[^1].Sample, 1);
    }
}
