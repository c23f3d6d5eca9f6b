using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// One symbol that a rule writes: <paramref name="Map"/> applied to the symbol read at <paramref name="Place"/> of the
/// focus.
/// </summary>
internal readonly record struct RuleOutput(int Place, byte[] Map);

/// <summary>
/// A line <c>focus -> output / left _ right !priority</c>. The focus holds the symbols allowed at each of its places.
/// </summary>
internal sealed record RewriteRule(
    SourceLine Line,
    byte[][] Focus,
    RuleOutput[] Outputs,
    Expression Left,
    Expression Right,
    int Priority
)
{
    public bool HasContext =>
        Left is not Expression.Sequence { Parts: [] } || Right is not Expression.Sequence { Parts: [] };
}
