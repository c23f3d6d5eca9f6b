namespace UnitSelect.Text.Layout;

internal enum StepKind : byte
{
    /// <summary>The characters are read as one character.</summary>
    Say,

    /// <summary>The character is said by its name.</summary>
    Name,

    /// <summary>The characters are not spoken, and what is on either side of them is joined.</summary>
    Drop,

    /// <summary>The characters end a phrase.</summary>
    Pause,

    /// <summary>The characters, of which there may be none, end a sentence.</summary>
    Break,
}

/// <summary>What the next <paramref name="Length"/> characters of a text stand for.</summary>
/// <param name="Character">A code point, or half of a surrogate pair.</param>
internal readonly record struct Step(StepKind Kind, int Length, int Character = ' ')
{
    public static Step Say(int character, int length = 1) => new(StepKind.Say, length, character);

    public static Step Drop(int length) => new(StepKind.Drop, length);

    public static Step Pause(int length) => new(StepKind.Pause, length);

    public static Step Break(int length) => new(StepKind.Break, length);
}
