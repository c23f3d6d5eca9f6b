using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Bounds the output of one match, so that rules which loop or multiply cannot exhaust stack, memory or time.
/// </summary>
internal sealed class RuleBudget(WordQueue words)
{
    private const int MaxSteps = 4000;
    private const int MaxWords = Scanner.MaxRun;

    private int _steps;
    private int _firstWord;

    public bool IsSpent { get; private set; }

    public void Renew()
    {
        _steps = 0;
        _firstWord = words.Count;
        IsSpent = false;
    }

    /// <summary>Whether one more instruction may run, inside <paramref name="depth"/> other rules.</summary>
    public bool TryStep(int depth)
    {
        _steps++;
        IsSpent |= _steps > MaxSteps || depth > PatternMatcher.MaxDepth || words.Count - _firstWord > MaxWords;
        return !IsSpent;
    }
}
