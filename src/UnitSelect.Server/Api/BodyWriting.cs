using System.IO.Pipelines;

namespace UnitSelect.Server.Api;

/// <summary>Writes the body of a response that is streamed.</summary>
internal static class BodyWriting
{
    /// <summary>
    /// Adds bytes to a response, in the small blocks that Kestrel hands out. The usual <c>Write</c> asks for no size,
    /// and so gets an empty buffer and throws once the client has gone.
    /// </summary>
    public static void Put(this PipeWriter output, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            Span<byte> room = output.GetSpan(1);
            int count = Math.Min(room.Length, bytes.Length);
            bytes[..count].CopyTo(room);
            output.Advance(count);
            bytes = bytes[count..];
        }
    }
}
