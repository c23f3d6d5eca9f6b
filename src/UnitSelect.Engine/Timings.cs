namespace UnitSelect;

/// <summary>When a phone is heard, from the start of the audio.</summary>
public readonly struct PhoneTiming
{
    internal PhoneTiming(string name, string ipa, TimeSpan start, TimeSpan end)
    {
        Name = name;
        Ipa = ipa;
        Start = start;
        End = end;
    }

    /// <summary>Its name in the voice's language, such as <c>aa</c>.</summary>
    public string Name { get; }

    /// <summary>Its symbol in the International Phonetic Alphabet.</summary>
    public string Ipa { get; }

    /// <summary>When it begins.</summary>
    public TimeSpan Start { get; }

    /// <summary>When it ends.</summary>
    public TimeSpan End { get; }
}

/// <summary>When a word is heard, from the start of the audio.</summary>
public readonly struct WordTiming
{
    internal WordTiming(string word, long textStart, int textLength, TimeSpan start, TimeSpan end)
    {
        Word = word;
        TextStart = textStart;
        TextLength = textLength;
        Start = start;
        End = end;
    }

    /// <summary>As spoken, in lower case: "third" for "3rd".</summary>
    public string Word { get; }

    /// <summary>
    /// Where it was written, in UTF-16 code units from the start of all the text. The words of "1,204" share one place.
    /// </summary>
    public long TextStart { get; }

    /// <summary>The length of that place, in UTF-16 code units.</summary>
    public int TextLength { get; }

    /// <summary>When it begins.</summary>
    public TimeSpan Start { get; }

    /// <summary>When it ends.</summary>
    public TimeSpan End { get; }
}

/// <summary>When an SSML mark is reached, from the start of the audio.</summary>
public readonly struct MarkTiming
{
    internal MarkTiming(string name, TimeSpan time)
    {
        Name = name;
        Time = time;
    }

    /// <summary>The name that the document gives it.</summary>
    public string Name { get; }

    /// <summary>When it is reached.</summary>
    public TimeSpan Time { get; }
}
