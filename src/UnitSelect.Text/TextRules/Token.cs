namespace UnitSelect.Text.TextRules;

/// <summary>The values are stored in packs.</summary>
internal enum TokenKind : byte
{
    /// <summary>Letters, with any apostrophes between them.</summary>
    Word,
    Digits,

    /// <summary>Any other single character.</summary>
    Symbol,

    /// <summary>A blank line or the end of the text. No rule looks beyond it.</summary>
    Break,
}

/// <summary>
/// The smallest piece of text that rules match. <see cref="Start"/> and <see cref="End"/> count in the whole input.
/// </summary>
internal record struct Token(TokenKind Kind, bool FollowsSpace, long Start)
{
    /// <summary>A longer run of letters or digits is cut into several tokens.</summary>
    public const int MaxLength = 40;

    public long End { get; set; }

    public int Length { get; set; }

    /// <summary>How many of its letters are capitals.</summary>
    public int Capitals { get; set; }
}
