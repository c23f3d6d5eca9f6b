namespace UnitSelect;

/// <summary>What the input of a synthesis call is written in.</summary>
public enum InputFormat
{
    /// <summary>Plain text. Any markup in it is read as text too.</summary>
    Text,

    /// <summary>An SSML 1.1 document.</summary>
    Ssml,

    /// <summary>Phones with their lengths and pitch, as in an MBROLA .pho file. The voice needs no language.</summary>
    Pho,

    /// <summary>Text with Verbmobil's tags, such as <c>{WordClass:N} friday</c>.</summary>
    Verbmobil,
}
