using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Repairing;

/// <summary>Repairs with their units found in one voice. Immutable.</summary>
internal sealed class FittedRepairs
{
    private readonly List<string> _warnings = [];
    private readonly Inventory _inventory;
    private readonly UnitFinder _finder;

    private FittedRepairs(Voice voice, Repairs repairs, LanguagePack? pack)
    {
        _inventory = voice.Inventory;
        _finder = new UnitFinder(voice, _warnings);
        Bans = new BannedSlots(_inventory, repairs.Bans, _finder, _warnings);
        List<(string[] Words, FittedPin Pin)> pins = [];
        foreach (Pin pin in repairs.Pins)
        {
            if (UnitsOf(pin) is { Length: > 0 } units)
            {
                var fitted = new FittedPin(_inventory, pin, units);
                pins.AddRange(Spellings(pin, pack).Select(words => (words, fitted)));
            }
        }

        // The sort is stable, so of two pins with as many words the later one stays in front.
        pins.Reverse();
        Pins = [.. pins.OrderByDescending(pin => pin.Words.Length)];
    }

    public BannedSlots Bans { get; }

    /// <summary>
    /// With the spoken words that call for each, in order of precedence: more words first, then later in the file.
    /// </summary>
    public IReadOnlyList<(string[] Words, FittedPin Pin)> Pins { get; }

    /// <summary>The entries that do not fit the voice, each with its file and line.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>
    /// Null if there are no repairs. The voice must be open, and <paramref name="pack"/> reads the words of pins.
    /// </summary>
    public static FittedRepairs? Of(Voice voice, Repairs? repairs, LanguagePack? pack) =>
        repairs is null ? null : Fit(voice, repairs, pack);

    // Apart, so that a voice without repairs does not allocate the closure.
    private static FittedRepairs Fit(Voice voice, Repairs repairs, LanguagePack? pack) =>
        voice.File.Guard(() => new FittedRepairs(voice, repairs, pack));

    private int[] UnitsOf(Pin pin)
    {
        int[] units = pin.Stretch is { } stretch ? _finder.Find(stretch) : [.. pin.Units.Select(UnitOrFree)];
        int pruned = units.Count(unit => unit != Target.Free && _inventory.Units[unit].Slot == Unit.NoSlot);
        if (pruned > 0)
        {
            _warnings.Add(
                $"{pin.Place}: {pruned} of the units for '{pin.Words}' were pruned from this compact voice, "
                    + "so their half-phones are left free"
            );
        }

        return units;
    }

    private int UnitOrFree(Excerpt? unit) =>
        unit is null ? Target.Free : _finder.Find(unit).FirstOrDefault(Target.Free);

    // A pin applies to its words as the language reads them. It also applies to them as they stand, because words that
    // were copied from a trace may change when they are read again.
    private List<string[]> Spellings(Pin pin, LanguagePack? pack)
    {
        string[] literal = pin.Words.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (pack is null)
        {
            return [literal];
        }

        List<Utterance> sentences = UtteranceReader.ReadAll(pin.Words, pack);
        if (sentences is not [Utterance sentence])
        {
            string cause = sentences.Count == 0 ? "has nothing to say" : "is spoken as more than one sentence";
            _warnings.Add($"{pin.Place}: '{pin.Words}' {cause}, so the pin is ignored");
            return [];
        }

        string[] read =
        [
            .. Enumerable.Range(0, sentence.Words.Length).Select(word => sentence.Spelling(word).ToString()),
        ];
        return [literal, read];
    }
}
