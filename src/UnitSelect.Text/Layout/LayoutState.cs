namespace UnitSelect.Text.Layout;

/// <summary>What is known of one line. The default value is a blank one.</summary>
internal struct LineState
{
    /// <summary>The characters so far, with markup.</summary>
    public int Column;

    /// <summary>The characters up to the last that is spoken.</summary>
    public int Length;

    public int Words;

    /// <summary>The last character that is spoken and is not a space.</summary>
    public char Last;

    /// <summary>The length of the last line that was wrapped in this paragraph, or 0 if none was.</summary>
    public int WrappedAt;

    /// <summary>The number of # that make it a heading.</summary>
    public int HeadingLevel;

    /// <summary>Whether the marks that can open a line have been passed.</summary>
    public bool HasBegun;

    public bool IsItem;
    public bool IsQuoted;

    /// <summary>Whether it is a row of a table, in which a bar ends a cell.</summary>
    public bool IsRow;

    /// <summary>Whether tabs or bars divide its text.</summary>
    public bool HasColumns;

    /// <summary>Whether it is one of several lines of very few words.</summary>
    public bool IsTerse;

    public bool HasBackslash;
}

/// <summary>The inline markup that is open. The default value is none.</summary>
internal struct OpenMarks
{
    public int Stars;
    public int Underscores;
    public int Tildes;
    public int Backticks;
    public int Links;

    /// <summary>The length of the part of an image's tag that follows its description.</summary>
    public int RestOfImage;

    /// <summary>Where in the input that rest starts.</summary>
    public long EndOfDescription;
}

/// <summary>All that a step may change. It is a value, so that a step that lacked text can be undone.</summary>
internal struct LayoutState
{
    public LineState Line;

    /// <summary>The line before. It is blank if a sentence has ended since.</summary>
    public LineState Above;

    public OpenMarks Open;

    /// <summary>The last character that was passed on.</summary>
    public char Previous;

    /// <summary>The character of the fence that opened a block of code, or 0 outside one.</summary>
    public char Fence;

    /// <summary>The number of the last numbered item.</summary>
    public int ItemNumber;

    public bool IsInTable;

    public readonly bool FollowsSpace => Previous == '\0' || char.IsWhiteSpace(Previous);
}
