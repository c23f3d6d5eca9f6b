namespace UnitSelect.Text.Layout;

/// <summary>What the lines and marks of a text mean.</summary>
internal enum TextMode
{
    /// <summary>Layout gives pauses, and what is clearly Markdown or HTML is not spoken.</summary>
    Plain,

    /// <summary>The text of a document whose markup is gone, so that every character stands for itself.</summary>
    Parsed,

    /// <summary>Marks and symbols are named, and each line ends a sentence.</summary>
    Literal,
}
