using UnitSelect.Engine.Format;

namespace UnitSelect.Indexer.VoiceFiles;

internal static class WeightStore
{
    /// <summary>
    /// Replaces the voice's file with a copy that holds other weights. Every other section is kept, known or not.
    /// </summary>
    public static void Save(Voice voice, Weights weights)
    {
        // New checksums would hide old damage.
        voice.File.Verify();
        var copy = new VoiceFileWriter();
        foreach (Section section in voice.File.Sections)
        {
            copy.Add(
                section.Name,
                section.Name == Section.Description
                    ? [(voice.Description with { Weights = weights }).Encode()]
                    : voice.File.Chunks(section),
                section.Required
            );
        }

        copy.Save(voice.File.Path, VoiceCheck.Run);
    }
}
