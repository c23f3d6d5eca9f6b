using UnitSelect.Text.Letters;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Decides whether a run of letters is a word, several words run together ("VoiceMail"), or an acronym to spell.
/// </summary>
internal sealed class WordSpeaker(LanguagePack pack, WordQueue words)
{
    private const int MaxAlwaysSpelled = 3;
    private const int MaxAcronym = 6;

    public void Say(ReadOnlySpan<char> written, ReadOnlySpan<char> lower)
    {
        int capitals = 0;
        while (capitals < written.Length && written[capitals] != lower[capitals])
        {
            capitals++;
        }

        WordForm form = capitals > 0 ? WordForm.Capitalized : WordForm.Plain;
        bool isPlain = capitals <= 1 && written[1..].SequenceEqual(lower[1..]) && lower.Length > 1 && HasVowel(lower);
        if (!isPlain && capitals > 1 && IsEnding(written[capitals..]))
        {
            SayInflectedAcronym(lower, capitals);
        }
        else if (isPlain || pack.Lexicon.Contains(lower))
        {
            words.Add(lower, form);
        }
        else if (SecondPart(written, lower, capitals) is > 0 and int cut)
        {
            Say(written[..cut], lower[..cut]);
            Say(written[cut..], lower[cut..]);
        }
        else if (!HasVowel(lower) || lower.Length == 1 || (capitals == lower.Length && IsAcronym(lower)))
        {
            Spell(lower);
        }
        else
        {
            words.Add(lower, form);
        }
    }

    public void Spell(ReadOnlySpan<char> lower)
    {
        for (int at = 0; at < lower.Length; at++)
        {
            if (lower[at] is not ('\'' or Alphabet.StressMark))
            {
                words.Add(lower.Slice(at, 1), WordForm.Letter);
            }
        }
    }

    /// <summary>
    /// Where the case shows that a new word starts, or 0. A name's two-letter prefix ("McFee") is no word.
    /// </summary>
    private static int SecondPart(ReadOnlySpan<char> written, ReadOnlySpan<char> lower, int capitals)
    {
        if (capitals > 1 && capitals < written.Length && written[capitals] != '\'')
        {
            return capitals - 1;
        }

        for (int at = capitals == 1 ? 3 : capitals + 1; at < written.Length; at++)
        {
            if (written[at] != lower[at] && written[at - 1] == lower[at - 1] && written[at - 1] != '\'')
            {
                return at;
            }
        }

        return 0;
    }

    private bool IsEnding(ReadOnlySpan<char> tail) => tail is [_] or ['\'', _, ..] && pack.Suffixes.IsEnding(tail);

    /// <summary>A spelled acronym's ending goes on its last letter: "URLs" is u, r, l's.</summary>
    private void SayInflectedAcronym(ReadOnlySpan<char> lower, int stemLength)
    {
        ReadOnlySpan<char> stem = lower[..stemLength],
            ending = lower[stemLength..].TrimStart('\'');
        if (!pack.Lexicon.Contains(stem) && IsAcronym(stem))
        {
            Spell(stem[..^1]);
            stem = stem[^1..];
        }

        Span<char> word = stackalloc char[stem.Length + 1 + ending.Length];
        stem.CopyTo(word);
        word[stem.Length] = '\'';
        ending.CopyTo(word[(stem.Length + 1)..]);
        words.Add(word);
    }

    /// <summary>
    /// Unlisted capitals are spelled if they are few, or if consonants crowd so that they do not read as a word.
    /// </summary>
    private bool IsAcronym(ReadOnlySpan<char> lower)
    {
        (int run, int longestRun) = (0, 0);
        foreach (char letter in lower)
        {
            run = pack.Alphabet.IsVowel(letter) ? 0 : run + 1;
            longestRun = Math.Max(longestRun, run);
        }

        return lower.Length <= MaxAlwaysSpelled
            || longestRun == lower.Length
            || (lower.Length <= MaxAcronym && (longestRun >= 3 || !HasVowel(lower[..2])));
    }

    private bool HasVowel(ReadOnlySpan<char> lower)
    {
        foreach (char letter in lower)
        {
            if (pack.Alphabet.IsVowel(letter))
            {
                return true;
            }
        }

        return false;
    }
}
