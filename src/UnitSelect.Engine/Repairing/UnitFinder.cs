using System.Globalization;
using UnitSelect.Engine.Units;
using UnitSelect.Files;

namespace UnitSelect.Engine.Repairing;

/// <summary>
/// Finds the units of a voice that an excerpt names, and adds to <paramref name="warnings"/> where it finds none.
/// </summary>
internal sealed class UnitFinder(Voice voice, List<string> warnings)
{
    // Seconds by which a rebuild may have moved a cut.
    private const double Tolerance = 0.04;

    private readonly Inventory _inventory = voice.Inventory;
    private readonly ILookup<string, int> _recordings = Enumerable
        .Range(0, voice.Inventory.RecordingCount)
        .ToLookup(recording => Accents.Compose(voice.Inventory.RecordingName(recording)));

    /// <summary>
    /// In recording order, without pauses, and with those that a compact voice has pruned. A stretch holds the units
    /// whose middles it covers.
    /// </summary>
    public int[] Find(Excerpt excerpt)
    {
        (int Unit, double Start, double End)[] all =
        [
            .. _recordings[Accents.Compose(excerpt.Recording)].SelectMany(UnitsOf),
        ];
        int[] found = excerpt.Phone is null
            ?
            [
                .. all.Where(unit =>
                        excerpt.Start is null
                        || (
                            (unit.Start + unit.End) / 2 is var middle
                            && middle >= excerpt.Start
                            && middle <= excerpt.End
                        )
                    )
                    .Select(unit => unit.Unit),
            ]
            :
            [
                .. all.Where(unit =>
                        _inventory.Phones[_inventory.PhoneOf(unit.Unit)].Name == excerpt.Phone
                        && (excerpt.Half is null || excerpt.Half == (unit.Unit % 2) + 1)
                    )
                    .Select(unit =>
                        (
                            unit.Unit,
                            Distance: Math.Max(
                                Math.Abs(unit.Start - excerpt.Start!.Value),
                                Math.Abs(unit.End - (excerpt.End ?? unit.End))
                            )
                        )
                    )
                    .Where(unit => unit.Distance <= Tolerance)
                    .OrderBy(unit => unit.Distance)
                    .Take(1)
                    .Select(unit => unit.Unit),
            ];
        if (found.Length == 0)
        {
            string times = string.Create(
                CultureInfo.InvariantCulture,
                $"from {excerpt.Start}{(excerpt.End is null ? "" : " to ")}{excerpt.End} s"
            );
            string cause =
                all.Length == 0 ? $"the voice has no recording '{excerpt.Recording}'"
                : excerpt.Phone is null ? $"'{excerpt.Recording}' has no speech {times}"
                : $"'{excerpt.Recording}' has no {(excerpt.Half is null ? "unit" : $"half {excerpt.Half}")} of '{excerpt.Phone}' {times}";
            warnings.Add($"{excerpt.Place}: {cause}, so this is ignored");
        }

        return found;
    }

    private IEnumerable<(int Unit, double Start, double End)> UnitsOf(int recording)
    {
        Range phones = _inventory.RecordingPhones(recording);
        double Seconds(int cut) =>
            (double)(_inventory.Cuts[cut].Sample - _inventory.Recording(recording).Origin) / voice.SampleRate;
        return Enumerable
            .Range(2 * phones.Start.Value, 2 * (phones.End.Value - phones.Start.Value))
            .Where(unit => !_inventory.Contexts[unit / 2].IsPause)
            .Select(unit => (unit, Seconds(unit), Seconds(unit + 1)));
    }
}
