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
    /// <summary>The file and line that messages give for it.</summary>
    public string Place { get; init; } = Repairs.Unnamed;

    public static Excerpt Of(Voice voice, int unit)
    {
        Inventory inventory = voice.Inventory;
        int recording = inventory.RecordingOf(unit);
        double Seconds(int cut) =>
            Math.Round(
                (double)(inventory.Cuts[cut].Sample - inventory.Recording(recording).Origin) / voice.SampleRate,
                4
            );
        return new Excerpt(
            inventory.RecordingName(recording),
            Seconds(unit),
            Seconds(unit + 1),
            inventory.Phones[inventory.PhoneOf(unit)].Name,
            (unit % 2) + 1
        );
    }
}
