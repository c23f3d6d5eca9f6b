using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Training;

/// <summary>
/// All that the predictor learns from. A voice file holds it too, so the predictor can be trained again from that
/// alone.
/// </summary>
/// <param name="Contexts">In recording order.</param>
/// <param name="Features">
/// Two entries for each context: a unit's <see cref="UnitFeatures"/>, or null if it cannot be chosen.
/// </param>
internal sealed record UnitSounds(PhoneContext[] Contexts, byte[]?[] Features)
{
    public static UnitSounds Of(Inventory inventory)
    {
        byte[]?[] features = new byte[2 * inventory.Contexts.Length][];
        for (int unit = 0; unit < features.Length; unit++)
        {
            if (inventory.Units[unit].Slot != Unit.NoSlot)
            {
                byte[] codes = new byte[UnitFeatures.Count];
                inventory.ReadFeatures(unit, codes);
                features[unit] = codes;
            }
        }

        return new UnitSounds(inventory.Contexts.ToArray(), features);
    }

    /// <summary>Whether both halves of a phone can be chosen.</summary>
    public bool IsWhole(int phone) => Features[2 * phone] is not null && Features[(2 * phone) + 1] is not null;
}
