namespace UnitSelect.Indexer.LabelFiles;

/// <summary>A named stretch of a recording, in seconds from its start.</summary>
internal readonly record struct Label(string Name, double Start, double End);

/// <summary>
/// One recording's phones: at least one, from time 0, each with a length and each starting where the last one ends.
/// A gap or an empty interval is a label with the name "".
/// </summary>
internal sealed record LabelFile(string Path, IReadOnlyList<Label> Phones)
{
    /// <summary>Where each phone is written.</summary>
    public required IReadOnlyList<int> Lines { get; init; }

    /// <summary>A TextGrid's tier of words as it was written, if there is one.</summary>
    public IReadOnlyList<Label> Words { get; init; } = [];

    /// <summary>The phones whose middles lie in a stretch, timed from its start. Null if it has only gaps.</summary>
    public LabelFile? Within(double start, double seconds)
    {
        var inside = new LabelFileBuilder(Path);
        foreach ((Label phone, int line) in Phones.Zip(Lines))
        {
            var moved = new Label(phone.Name, Math.Max(0, phone.Start - start), Math.Min(seconds, phone.End - start));
            bool isMostlyInside = 2 * (moved.End - moved.Start) > phone.End - phone.Start;
            if (phone.Name != "" && isMostlyInside)
            {
                inside.Add(moved, line);
            }
        }

        return inside.End > 0 ? inside.Build() : null;
    }
}
