using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Packs;

/// <summary>The packs in this assembly, each compiled when it is first wanted and then shared. Thread-safe.</summary>
internal static class BuiltInPacks
{
    private static readonly Dictionary<string, Lazy<LanguagePack>> ByTag = PackSource.BuiltInTags.ToDictionary(
        tag => tag,
        tag => new Lazy<LanguagePack>(() => LanguagePack.Load(tag))
    );

    public static bool Has(string tag) => ByTag.ContainsKey(tag);

    /// <summary>
    /// Null for any other tag. Unlike <see cref="LanguagePack.Load(string)"/>, it never takes one for a folder, so the
    /// tag may be untrusted.
    /// </summary>
    public static LanguagePack? Find(string tag) => ByTag.GetValueOrDefault(tag)?.Value;

    /// <summary>Whether a source has exactly the files of the built-in pack with this tag.</summary>
    public static bool HasFilesOf(PackSource source, string tag)
    {
        if (!Has(tag))
        {
            return false;
        }

        var builtIn = new PackSource(tag);
        bool IsSame(string name) => EmbeddedFile.Bytes(builtIn.PathOf(name)).Span.SequenceEqual(source.Bytes(name));
        return source.Names.SequenceEqual(builtIn.Names) && builtIn.Names.All(IsSame);
    }
}
