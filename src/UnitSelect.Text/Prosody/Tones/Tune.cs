namespace UnitSelect.Text.Prosody.Tones;

/// <summary>The kinds of intonational phrase, each of which has its own tune.</summary>
internal enum PhraseKind
{
    /// <summary>The sentence goes on after it.</summary>
    Continuation,

    /// <summary>One of two or more single words in a row that the sentence goes on after, as in counting.</summary>
    Item,
    Statement,
    Exclamation,
    Question,
    WhQuestion,
}

/// <summary>
/// The melody of an intonational phrase, by the names of tones. An accent is its starred tone, then those that trail
/// it.
/// </summary>
/// <param name="Start">The initial boundary tone.</param>
/// <param name="Accent">Every accent but the last.</param>
/// <param name="Nucleus">The last accent.</param>
/// <param name="LateNucleus">The last accent, if it is on the last word.</param>
/// <param name="End">The final boundary tone; null if the pitch stays where it is.</param>
internal sealed record Tune(string Start, string[] Accent, string[] Nucleus, string[] LateNucleus, string? End)
{
    /// <summary>Every tone that it names.</summary>
    public IEnumerable<string> Tones()
    {
        string[] tones = [Start, .. Accent, .. Nucleus, .. LateNucleus];
        return End is null ? tones : tones.Append(End);
    }
}
