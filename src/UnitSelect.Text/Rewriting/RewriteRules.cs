using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// A pack's compiled pronunciation rules. They are indexed when first used, so opening them costs nothing. Thread-safe.
/// </summary>
internal sealed class RewriteRules
{
    private readonly FlatArray<char> _texts;
    private readonly Lazy<Stage[]> _stages;
    private readonly int _kinds;

    /// <summary>
    /// The image lists each stage as its kind, its number of rules, and the place of each in the code, best first.
    /// </summary>
    public RewriteRules(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        (Letters, FlatArray<int> list, FlatArray<int> code) = (
            reader.NextString(),
            reader.NextArray<int>(),
            reader.NextArray<int>()
        );
        (ReadOnlyMemory<byte> maps, FlatArray<ushort> transitions, _texts) = (
            reader.Next(),
            reader.NextArray<ushort>(),
            reader.NextArray<char>()
        );
        List<(StageKind Kind, int[] Rules)> stages = [];
        for (ReadOnlySpan<int> rest = list.Span; !rest.IsEmpty; rest = rest[(2 + rest[1])..])
        {
            stages.Add(((StageKind)rest[0], rest.Slice(2, rest[1]).ToArray()));
            _kinds |= 1 << rest[0];
        }

        _stages = new(() =>
        {
            var tables = new RuleTables(code.Span.ToArray(), maps.ToArray(), transitions.Span.ToArray());
            return
            [
                .. stages.Select(stage => new Stage(stage.Kind, Array.ConvertAll(stage.Rules, tables.RuleAt), tables)),
            ];
        });
    }

    public string Letters { get; }

    public Stage[] Stages => _stages.Value;

    public bool Has(StageKind kind) => (_kinds & (1 << (int)kind)) != 0;

    /// <summary>Each rule's file, line and text, by <see cref="CompiledRule.Number"/>.</summary>
    public string[] Texts() => new string(_texts.Span).Split('\n');
}
