using System.IO.Pipelines;

namespace UnitSelect.Server.Api;

internal static class BodyWriting
{
    /// <summary>Adds bytes to a response. The usual <c>Write</c> throws once the client has gone, because Kestrel then offers it an empty buffer.</summary>
    public static void Put(this PipeWriter output, ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            bytes.CopyTo(output.GetSpan(bytes.Length));
            output.Advance(bytes.Length);
        }
    }
}
