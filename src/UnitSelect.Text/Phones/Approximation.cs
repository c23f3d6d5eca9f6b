namespace UnitSelect.Text.Phones;

/// <summary>A sound that a language lacks, and the IPA of what is said for it, which may be nothing.</summary>
internal sealed record Approximation(string Written, string Said)
{
    public string Warning =>
        Said == ""
            ? $"the language has no sound '{Written}', so it is left out"
            : $"the language has no sound '{Written}', so it is said as '{Said}'";
}
