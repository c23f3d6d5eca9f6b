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
        TimedUnit[] all = [.. _recordings[Accents.Compose(excerpt.Recording)].SelectMany(UnitsOf)];
        int[] found = excerpt.Phone is null ? FindStretch(all, excerpt) : FindOne(all, excerpt);
        if (found.Length == 0)
        {
            string cause =
                all.Length == 0 ? $"the voice has no recording '{excerpt.Recording}'" : WhatIsMissing(excerpt);
            warnings.Add($"{excerpt.Place}: {cause}, so this is ignored");
        }

        return found;
    }

    private static int[] FindStretch(TimedUnit[] all, Excerpt excerpt)
    {
        bool IsCovered(TimedUnit unit) =>
            excerpt.Start is null || (unit.Middle >= excerpt.Start && unit.Middle <= excerpt.End);

        return [.. all.Where(IsCovered).Select(unit => unit.Number)];
    }

    private static string WhatIsMissing(Excerpt excerpt)
    {
        string times = excerpt.End is null
            ? string.Create(CultureInfo.InvariantCulture, $"from {excerpt.Start} s")
            : string.Create(CultureInfo.InvariantCulture, $"from {excerpt.Start} to {excerpt.End} s");
        string missing = excerpt switch
        {
            { Phone: null } => "speech",
            { Half: null } => $"unit of '{excerpt.Phone}'",
            _ => $"half {excerpt.Half} of '{excerpt.Phone}'",
        };
        return $"'{excerpt.Recording}' has no {missing} {times}";
    }

    // The nearest unit of the excerpt's phone and half, if one is near enough.
    private int[] FindOne(TimedUnit[] all, Excerpt excerpt)
    {
        double Distance(TimedUnit unit)
        {
            double atStart = Math.Abs(unit.Start - excerpt.Start!.Value);
            double atEnd = Math.Abs(unit.End - (excerpt.End ?? unit.End));
            return Math.Max(atStart, atEnd);
        }

        TimedUnit[] near = Array.FindAll(all, unit =>
            HasPhoneAndHalf(unit.Number, excerpt) && Distance(unit) <= Tolerance
        );
        return near.Length == 0 ? [] : [near.MinBy(Distance).Number];
    }

    private bool HasPhoneAndHalf(int unit, Excerpt excerpt) =>
        _inventory.Phones[_inventory.PhoneOf(unit)].Name == excerpt.Phone
        && (excerpt.Half is null || excerpt.Half == Excerpt.HalfOf(unit));

    private IEnumerable<TimedUnit> UnitsOf(int recording)
    {
        Range phones = _inventory.RecordingPhones(recording);
        for (int unit = 2 * phones.Start.Value; unit < 2 * phones.End.Value; unit++)
        {
            if (!_inventory.Contexts[unit / 2].IsPause)
            {
                double start = Excerpt.SecondsAt(voice, recording, unit);
                double end = Excerpt.SecondsAt(voice, recording, unit + 1);
                yield return new TimedUnit(unit, start, end);
            }
        }
    }

    /// <summary>A unit, with its times in seconds in the file of its recording.</summary>
    private readonly record struct TimedUnit(int Number, double Start, double End)
    {
        public double Middle => (Start + End) / 2;
    }
}
