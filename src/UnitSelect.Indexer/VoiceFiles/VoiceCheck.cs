using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.VoiceFiles;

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
            CheckUnits(voice.Inventory);
            CheckSlots(voice.Inventory);
            CheckContexts(voice.Inventory);
            CheckRecordings(voice.Inventory);
            CheckWords(voice.Inventory);
            voice.OpenAudio().Read(voice.Inventory.Cuts[^1].Sample, 1);
        }
        catch (Exception failure) when (VoiceFile.MayBeDamage(failure))
        {
            throw voice.File.Diagnose(failure);
        }
    }

    private static void CheckUnits(Inventory inventory)
    {
        if (!inventory.Junctions.IsEmpty && inventory.Junctions.Length != inventory.Units.Length)
        {
            throw new InvalidDataException("its junctions are not those of its units");
        }

        for (int unit = 0; unit < 2 * inventory.Contexts.Length; unit++)
        {
            int slot = inventory.Units[unit].Slot;
            bool isEmpty = inventory.Periods(unit).IsEmpty;
            if (
                slot != Unit.NoSlot
                && (
                    isEmpty
                    || inventory.SlotUnits[slot] != unit
                    || !inventory.Group(inventory.PhoneOf(unit), unit % 2).Holds(slot)
                )
            )
            {
                throw Inventory.Disagreement(unit);
            }
        }
    }

    private static void CheckSlots(Inventory inventory)
    {
        for (int slot = 0; slot < inventory.Blocks.Length * UnitBlock.Lanes; slot++)
        {
            int unit = inventory.SlotUnits[slot];
            bool isEmpty =
                (inventory.Blocks[slot / UnitBlock.Lanes].Traits(slot % UnitBlock.Lanes) & UnitTraits.Empty) != 0;
            if (isEmpty ? unit >= 0 : inventory.Units[unit].Slot != slot)
            {
                throw Inventory.Disagreement(unit);
            }
        }
    }

    private static void CheckContexts(Inventory inventory)
    {
        foreach (ref readonly PhoneContext context in inventory.Contexts)
        {
            for (ContextField field = 0; (int)field < PhoneContext.FieldCount; field++)
            {
                if (context[field] >= PhoneContext.ValueCount(field, inventory.Phones.Count))
                {
                    throw new InvalidDataException("a phone has an impossible context");
                }
            }
        }
    }

    private static void CheckWords(Inventory inventory)
    {
        RecordedWord[] words = [.. inventory.Words.Words];
        bool isInOrder = inventory.Words.Order.SequenceEqual(WordTable.OrderOf(words));
        if (!isInOrder || (words.Length > 0 && !words[0].Is(WordPlace.StartsRecording)))
        {
            throw new InvalidDataException("its words are out of order");
        }

        foreach (RecordedWord word in words.Where(word => word.Key != RecordedWord.NoKey))
        {
            PhoneContext[] phones = [.. inventory.Contexts.Slice(word.FirstPhone, word.PhoneCount)];
            if (phones is not [.., { EndsSyllable: true }] || Array.Exists(phones, phone => phone.IsPause))
            {
                throw new InvalidDataException("a word does not fit its phones");
            }
        }
    }

    private static void CheckRecordings(Inventory inventory)
    {
        for (int recording = 0; recording < inventory.RecordingCount; recording++)
        {
            string name = inventory.RecordingName(recording);
            if (inventory.Contexts[inventory.RecordingPhones(recording)].IsEmpty)
            {
                throw new InvalidDataException($"recording '{name}' has no phones");
            }
        }
    }
}
