using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;

namespace UnitSelect.Studio.Workbench;

/// <summary>What surrounds a unit in its own recording.</summary>
internal static class RecordedContext
{
    /// <summary>The audio on each side of the unit, unless its recording ends sooner.</summary>
    public const int Milliseconds = 500;

    /// <summary>
    /// The samples as the voice holds them, so what a compact voice of release 1.0 has pruned is silent.
    /// </summary>
    public static short[] Around(Voice voice, int unit)
    {
        Inventory inventory = voice.Inventory;
        Range phones = inventory.RecordingPhones(inventory.RecordingOf(unit));
        int reach = Milliseconds * voice.SampleRate / 1000;
        long recordingStart = inventory.Cuts[2 * phones.Start.Value].Sample;
        long recordingEnd = inventory.Cuts[2 * phones.End.Value].Sample;
        long start = Math.Max(inventory.Cuts[unit].Sample - reach, recordingStart);
        long end = Math.Min(inventory.Cuts[unit + 1].Sample + reach, recordingEnd);
        return voice.ReadAudio(start, end);
    }

    /// <summary>The names of its phone and of those on either side.</summary>
    public static string Phones(Voice voice, int unit)
    {
        PhoneContext context = voice.Inventory.Contexts[unit / 2];
        string Name(ContextField field) => voice.Inventory.Phones[context[field]].Name;
        return $"{Name(ContextField.Previous)} {Name(ContextField.Phone)} {Name(ContextField.Next)}";
    }
}
