namespace UnitSelect.Server.Http;

/// <summary>A whole WAV file in memory, as <c>speak</c> writes it.</summary>
internal static class WavBytes
{
    public static ReadOnlyMemory<byte> Of(ReadOnlySpan<short> samples, int sampleRate)
    {
        var file = new MemoryStream();
        var writer = AudioWriter.Wav(file, sampleRate);
        writer.Write(samples);
        writer.Finish();
        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }
}
