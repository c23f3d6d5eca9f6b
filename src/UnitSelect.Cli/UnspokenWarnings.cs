namespace UnitSelect.Cli;

internal static class UnspokenWarnings
{
    /// <summary>Tells what the reader left out of the text that is called <paramref name="name"/>.</summary>
    public static void WarnOfUnspoken(this Terminal terminal, string name, string characters, long skippedLength)
    {
        if (characters is { Length: > 0 } unspoken)
        {
            terminal.Warn($"{name}: these characters have no reading and were left out: {unspoken}");
        }

        if (skippedLength > 0)
        {
            terminal.Warn($"{name}: {skippedLength} characters were left out of words or numbers too long to say");
        }
    }
}
