namespace UnitSelect;

/// <summary>What the input of a synthesis call is written in.</summary>
public enum InputFormat
{
    /// <summary>Plain text. Its layout gives pauses, and what is clearly Markdown or HTML is not spoken.</summary>
    Text,

    /// <summary>An SSML 1.1 document.</summary>
    Ssml,

    /// <summary>Phones with their lengths and pitch, as in an MBROLA .pho file. The voice needs no language.</summary>
    Pho,

    /// <summary>Text with Verbmobil's tags, such as <c>{WordClass:N} friday</c>.</summary>
    Verbmobil,

    /// <summary>Text as a screen reader needs it: marks and symbols are named, and nothing is markup.</summary>
    Literal,

    /// <summary>A CommonMark document, which may have GitHub's tables, task lists and footnotes.</summary>
    Markdown,
}
