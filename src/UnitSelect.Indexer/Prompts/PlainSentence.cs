using System.Text;
using System.Text.RegularExpressions;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Prompts;

/// <summary>Writes a sentence out for a speaker, with single spaces and without quote marks.</summary>
internal static partial class PlainSentence
{
    // The final mark may follow closing quote marks or brackets, but only within this many characters.
    private const int FinalMarkReach = 3;

    /// <summary>
    /// Null unless every word is written as it is said and the punctuation is plain. That rules out numbers,
    /// abbreviations, symbols and headings.
    /// </summary>
    /// <param name="text">What the utterance was read from.</param>
    public static string? From(string text, Utterance utterance)
    {
        var sentence = new StringBuilder();
        for (int index = 0; index < utterance.Words.Length; index++)
        {
            SourceRange source = utterance.Words[index].Source;
            string written = text.Substring((int)source.Start, source.Length);
            int end = (int)source.Start + source.Length;
            bool isLast = index == utterance.Words.Length - 1;
            string? after = isLast ? FinalMark(text, end) : Separator(text, end, utterance.Words[index + 1]);
            if (after is null || !IsWrittenAsSaid(written, utterance.Spelling(index)))
            {
                return null;
            }

            sentence.Append(written).Append(after);
        }

        return sentence.ToString();
    }

    private static bool IsWrittenAsSaid(string written, ReadOnlySpan<char> said) =>
        said.Equals(written.Replace('’', '\''), StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if the sentence has none.</summary>
    private static string? FinalMark(string text, int wordEnd)
    {
        ReadOnlySpan<char> after = text.AsSpan(wordEnd, Math.Min(FinalMarkReach, text.Length - wordEnd));
        int mark = after.IndexOfAny(".!?");
        return mark >= 0 ? after[mark].ToString() : null;
    }

    /// <summary>A hyphen, or a space after any comma, semicolon or colon. Null if something else is there.</summary>
    private static string? Separator(string text, int wordEnd, Word next)
    {
        ReadOnlySpan<char> gap = text.AsSpan(wordEnd, Math.Max(0, (int)next.Source.Start - wordEnd));
        if (!PlainGap().IsMatch(gap))
        {
            return null;
        }

        if (gap is "-")
        {
            return "-";
        }

        int mark = gap.IndexOfAny(",;:");
        return mark >= 0 ? $"{gap[mark]} " : " ";
    }

    [GeneratedRegex("""\A(-|["“”„«»]?[,;:]?["“”„«»]?\s+["“”„«»]?)\z""")]
    private static partial Regex PlainGap();
}
