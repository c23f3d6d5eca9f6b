namespace UnitSelect.Text.Rewriting;

/// <summary>A regular expression over symbols.</summary>
internal abstract record Expression
{
    /// <summary>Any one of the symbols. Their order is the one in which a class maps to another.</summary>
    public sealed record OneOf(byte[] Symbols) : Expression;

    public sealed record Sequence(Expression[] Parts) : Expression;

    public sealed record Choice(Expression[] Options) : Expression;

    /// <summary>Any number of times, or none.</summary>
    public sealed record Repeat(Expression Part) : Expression;

    /// <summary>One set if every option is a single symbol.</summary>
    public static Expression Either(Expression[] options) =>
        Array.TrueForAll(options, option => option is OneOf)
            ? new OneOf([.. options.SelectMany(option => ((OneOf)option).Symbols)])
            : new Choice(options);

    public static Expression InTurn(Expression[] parts) => parts is [var only] ? only : new Sequence(parts);
}
