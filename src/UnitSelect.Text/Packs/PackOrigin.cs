namespace UnitSelect.Text.Packs;

/// <summary>Whose files a pack was compiled from. The values are stored in images.</summary>
internal enum PackOrigin : byte
{
    /// <summary>The image is from before images said so.</summary>
    Unstated = 0,

    /// <summary>Those of a built-in language, or an exact copy of them.</summary>
    BuiltIn = 1,

    /// <summary>The user's, whatever their tag.</summary>
    Own = 2,
}
