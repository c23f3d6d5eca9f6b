using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Packs;

/// <summary>
/// The <see cref="PackParts.Head"/> of each built-in pack, kept ready in languages/compiled, because compiling one
/// takes several times as long as the rest of start-up.
/// </summary>
internal static class CompiledHeads
{
    /// <summary>Where the file lies under languages.</summary>
    public static string PathOf(string tag) => $"compiled/{tag}.bin";

    /// <summary>The head of a built-in pack. It is compiled now if its file is out of date.</summary>
    public static ReadOnlyMemory<byte> Of(string tag)
    {
        ReadOnlyMemory<byte> file = EmbeddedFile.Bytes(PathOf(tag));
        var reader = new ImageReader(file);
        bool isFresh = !file.IsEmpty && reader.NextArray<uint>().Span[0] == FingerprintOfSources(tag);
        return isFresh ? reader.Next() : Compile(tag);
    }

    /// <summary>What the file must hold: a fingerprint of the sources, then the head.</summary>
    public static byte[] MakeFile(string tag) =>
        new ImageWriter().Add<uint>([FingerprintOfSources(tag)]).Add(Compile(tag).Span).ToArray();

    private static ReadOnlyMemory<byte> Compile(string tag) => BuiltInPacks.Find(tag)!.Parts.Head;

    private static uint FingerprintOfSources(string tag)
    {
        var source = new PackSource(tag);
        uint fingerprint = Fingerprint.OfNothing;
        foreach (string name in source.Names)
        {
            if (name is not (PackCompiler.DictionaryFile or PackCompiler.ModelFile))
            {
                fingerprint = Fingerprint.Of(EmbeddedFile.Bytes(source.PathOf(name)).Span, fingerprint);
            }
        }

        return fingerprint;
    }
}
