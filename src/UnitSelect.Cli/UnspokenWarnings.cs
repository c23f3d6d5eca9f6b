using UnitSelect.Text;

namespace UnitSelect.Cli;

internal static class UnspokenWarnings
{
    /// <summary>Tells what the reader left out of the text that is called <paramref name="name"/>.</summary>
    public static void WarnOfUnspoken(this Terminal terminal, string name, UtteranceReader reader)
    {
        if (reader.UnspokenCharacters is { Length: > 0 } unspoken)
        {
            terminal.Warn($"{name}: these characters have no reading and were left out: {unspoken}");
        }

        if (reader.SkippedLength > 0)
        {
            terminal.Warn($"{name}: {reader.SkippedLength} characters were left out of words or numbers too long to say");
        }
    }
}
