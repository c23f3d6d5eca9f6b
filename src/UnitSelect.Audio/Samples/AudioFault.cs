namespace UnitSelect.Audio.Samples;

/// <summary>The wording that all formats share. The reader adds the file's name.</summary>
internal static class AudioFault
{
    public static InvalidDataException CutShort(string sign) => new($"the file is cut short: {sign}");

    public static InvalidDataException CutShort(long promised, long present, string units) =>
        CutShort($"its header promises {promised} {units}, and it holds {present}");

    public static InvalidDataException Damaged(string sign, Exception? cause = null) =>
        new($"the file is damaged: {sign}", cause);

    /// <summary>
    /// Calls a decoding library, in which bad data surfaces as many kinds of exception, none of them documented.
    /// </summary>
    public static T Guard<T>(string format, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception failure)
        {
            throw Damaged($"its {format} data cannot be decoded", failure);
        }
    }
}
