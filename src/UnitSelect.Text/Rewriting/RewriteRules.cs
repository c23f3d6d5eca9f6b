using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// A pack's compiled pronunciation rules. They are indexed when first used, so opening them costs nothing. Thread-safe.
/// </summary>
internal sealed class RewriteRules
{
    private readonly FlatArray<char> _texts;
    private readonly Lazy<Stage[]> _stages;

    // A bit for each kind of stage that the pack has.
    private readonly int _kinds;

    /// <summary>
    /// Opens what <see cref="RewriteCompiler"/> wrote. The memory must outlive the rules.
    /// </summary>
    public RewriteRules(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        Letters = reader.NextString();
        List<StoredStage> stages = ReadStages(reader.NextArray<int>().Span);
        FlatArray<int> code = reader.NextArray<int>();
        ReadOnlyMemory<byte> maps = reader.Next();
        FlatArray<ushort> transitions = reader.NextArray<ushort>();
        _texts = reader.NextArray<char>();
        foreach (StoredStage stage in stages)
        {
            _kinds |= BitOf(stage.Kind);
        }

        _stages = new(() =>
            Index(stages, new RuleTables(code.Span.ToArray(), maps.ToArray(), transitions.Span.ToArray()))
        );
    }

    public string Letters { get; }

    public Stage[] Stages => _stages.Value;

    public bool Has(StageKind kind) => (_kinds & BitOf(kind)) != 0;

    /// <summary>Each rule's file, line and text, by <see cref="CompiledRule.Number"/>.</summary>
    public string[] Texts() => new string(_texts.Span).Split('\n');

    private static int BitOf(StageKind kind) => 1 << (int)kind;

    /// <summary>Each stage is stored as its kind, its number of rules, and the offset of each, best first.</summary>
    private static List<StoredStage> ReadStages(ReadOnlySpan<int> rest)
    {
        const int HeaderLength = 2;
        List<StoredStage> stages = [];
        while (!rest.IsEmpty)
        {
            var kind = (StageKind)rest[0];
            ReadOnlySpan<int> offsets = rest.Slice(HeaderLength, rest[1]);
            stages.Add(new StoredStage(kind, offsets.ToArray()));
            rest = rest[(HeaderLength + offsets.Length)..];
        }

        return stages;
    }

    private static Stage[] Index(List<StoredStage> stages, RuleTables tables) =>
        [.. stages.Select(stage => new Stage(stage.Kind, Array.ConvertAll(stage.RuleOffsets, tables.RuleAt), tables))];

    private sealed record StoredStage(StageKind Kind, int[] RuleOffsets);
}
