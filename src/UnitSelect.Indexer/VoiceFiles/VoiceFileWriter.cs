using System.IO.Hashing;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Format;
using UnitSelect.Files;

namespace UnitSelect.Indexer.VoiceFiles;

/// <summary>Collects sections and writes the container. The bytes are read only during <see cref="Save"/>.</summary>
internal sealed class VoiceFileWriter
{
    private readonly List<(string Name, IEnumerable<ReadOnlyMemory<byte>> Chunks, bool Required)> _contents = [];

    public void Add(string name, IEnumerable<ReadOnlyMemory<byte>> chunks, bool required = true) =>
        _contents.Add((name, chunks, required));

    public void Add<T>(string name, ReadOnlySpan<T> items, bool required = true)
        where T : unmanaged => Add(name, [MemoryMarshal.AsBytes(items).ToArray()], required);

    /// <summary>
    /// Replaces the file only when the new one is whole and <paramref name="check"/> has accepted it, given its
    /// temporary path.
    /// </summary>
    public void Save(string path, Action<string>? check = null, CancellationToken cancellation = default) =>
        AtomicFile.Write(path, stream => WriteTo(stream, cancellation), durable: true, check);

    /// <summary>The stream is empty and can seek.</summary>
    public void WriteTo(Stream stream, CancellationToken cancellation)
    {
        Section[] sections = [.. _contents.Select(content => new Section(content.Name, 0, 0, 0, content.Required))];
        stream.Write(new byte[VoiceHeader.Encode(sections).Length]);
        for (int i = 0; i < sections.Length; i++)
        {
            stream.Write(new byte[VoiceHeader.Align(stream.Position) - stream.Position]);
            long offset = stream.Position;
            var hash = new XxHash3();
            foreach (ReadOnlyMemory<byte> chunk in _contents[i].Chunks)
            {
                cancellation.ThrowIfCancellationRequested();
                hash.Append(chunk.Span);
                stream.Write(chunk.Span);
            }

            sections[i] = sections[i] with
            {
                Offset = offset,
                Length = stream.Position - offset,
                Checksum = hash.GetCurrentHashAsUInt64(),
            };
        }

        stream.Position = 0;
        stream.Write(VoiceHeader.Encode(sections));
    }
}
