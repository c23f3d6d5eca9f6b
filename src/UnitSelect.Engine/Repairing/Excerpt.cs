using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Repairing;

/// <summary>
/// Names units as a trace does: one unit if it has a phone, else a stretch if it has times, else a whole recording.
/// </summary>
/// <param name="Recording">Its id.</param>
/// <param name="Start">Seconds in the recording's file.</param>
/// <param name="End">Likewise; one unit needs none.</param>
/// <param name="Phone">The name of the recorded phone.</param>
/// <param name="Half">1 or 2; null for whichever lies nearer.</param>
internal sealed record Excerpt(
    string Recording,
    double? Start = null,
    double? End = null,
    string? Phone = null,
    int? Half = null
)
{
    private const int SecondsDigits = 4;

    /// <summary>The file and line that messages give for it.</summary>
    public string Place { get; init; } = Repairs.Unnamed;

    /// <summary>The name of one unit.</summary>
    public static Excerpt Of(Voice voice, int unit)
    {
        Inventory inventory = voice.Inventory;
        int recording = inventory.RecordingOf(unit);
        return new Excerpt(
            inventory.RecordingName(recording),
            Start: Math.Round(SecondsAt(voice, recording, unit), SecondsDigits),
            End: Math.Round(SecondsAt(voice, recording, unit + 1), SecondsDigits),
            Phone: inventory.Phones[inventory.PhoneOf(unit)].Name,
            Half: HalfOf(unit)
        );
    }

    /// <summary>Where a unit starts in the file of its recording.</summary>
    public static double SecondsAt(Voice voice, int recording, int unit)
    {
        long sample = voice.Inventory.Cuts[unit].Sample - voice.Inventory.Recording(recording).Origin;
        return (double)sample / voice.SampleRate;
    }

    /// <summary>1 or 2, for a unit or for a place in a list of half-phones.</summary>
    public static int HalfOf(int unit) => (unit % 2) + 1;
}
