namespace UnitSelect.Text.TextRules;

/// <summary>What an instruction does with its operands A and B. The values are stored in packs.</summary>
internal enum Op : byte
{
    /// <summary>Matches the text at A, of length B, in any case.</summary>
    Literal,

    /// <summary>Matches that text only in the same case.</summary>
    ExactLiteral,

    /// <summary>Matches a token of <see cref="Shape"/> A.</summary>
    Shape,

    /// <summary>Matches A to B digits.</summary>
    Digits,

    /// <summary>Matches digits with a value from A to B, no more of them than B has.</summary>
    Range,

    /// <summary>Matches by the first rule of set A that can.</summary>
    Call,

    /// <summary>Ends a pattern or a form, and starts the next form of the rule's output.</summary>
    Form,
    End,

    /// <summary>Says the text at A, of length B.</summary>
    Word,
    Letter,

    /// <summary>Puts <see cref="Structure.Punctuation"/> A after the last word.</summary>
    Mark,

    /// <summary>Says capture A in form B. Capture 0 is the whole match, as written.</summary>
    Capture,

    /// <summary>Spells capture A.</summary>
    CaptureLetters,

    /// <summary>Says the digits of capture A by number set B, as one number or one by one.</summary>
    CaptureNumber,
    CaptureDigits,

    /// <summary>Says part of a number by number set A.</summary>
    Quotient,
    Remainder,
    Whole,

    /// <summary>What follows is said only if there is a remainder, only if there is none, or always.</summary>
    IfRemainder,
    IfNoRemainder,
    Always,

    /// <summary>Says capture A as one word, whatever its tokens are.</summary>
    CaptureWord,

    /// <summary>Matches a Roman numeral with a value from A to B.</summary>
    RomanRange,

    /// <summary>Says the Roman numeral of capture A by number set B.</summary>
    CaptureRoman,

    /// <summary>Matches a word that ends in the text, in any case.</summary>
    Ending,
}

/// <summary>A kind of token that a pattern names in braces. The values are stored in packs.</summary>
internal enum Shape
{
    AnyWord,
    Lower,
    Capitalized,
    Capitals,
    Letter,
    CapitalLetter,

    /// <summary>Up to 15 digits without a leading zero.</summary>
    Number,
    Any,
    End,
}

/// <summary>
/// What must lie between an element of a pattern and the token before it. The values are stored in packs.
/// </summary>
internal enum Spacing : byte
{
    Either,
    Joined,
    Spaced,
}

/// <summary>Where an element of a pattern is tried. The values are stored in packs.</summary>
internal enum Look : byte
{
    /// <summary>Takes the tokens that it matches.</summary>
    Take,
    Ahead,
    NotAhead,
    Behind,
    NotBehind,
}

/// <summary>
/// One step of a pattern, of its output or of a number rule. The fields leave no padding, which would not be
/// deterministic.
/// </summary>
internal readonly record struct Instruction(int A, int B, Op Op, Spacing Spacing, Look Look, byte MinDigits)
{
    public Instruction(Op op, int a = 0, int b = 0)
        : this(a, b, op, Spacing.Either, Look.Take, 0) { }

    public bool IsCapture => Look == Look.Take && Op is not (Op.Literal or Op.ExactLiteral);
}

/// <summary>
/// Says the numbers from <paramref name="Base"/> up to the next rule's, with the code at <paramref name="Start"/>.
/// </summary>
internal readonly record struct NumberRule(long Base, long Divisor, int Set, int Start);
