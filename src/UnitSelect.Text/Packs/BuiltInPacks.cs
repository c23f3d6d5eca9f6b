using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Packs;

/// <summary>The packs in this assembly, each compiled when it is first wanted and then shared. Thread-safe.</summary>
internal static class BuiltInPacks
{
    private static readonly Dictionary<string, Lazy<LanguagePack>> ByTag = PackSource.BuiltInTags.ToDictionary(
        tag => tag,
        tag => new Lazy<LanguagePack>(() => LanguagePack.Load(tag))
    );

    /// <summary>
    /// Null for any other tag. Unlike <see cref="LanguagePack.Load(string)"/>, it never takes one for a folder, so the
    /// tag may be untrusted.
    /// </summary>
    public static LanguagePack? Find(string tag) => ByTag.GetValueOrDefault(tag)?.Value;
}
