namespace UnitSelect.Cli.Terminals;

/// <summary>The arguments parse but make no sense together.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    public static void ThrowIf(bool isWrong, string message)
    {
        if (isWrong)
        {
            throw new UsageException(message);
        }
    }
}
