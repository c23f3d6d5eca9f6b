using UnitSelect.Text.Letters;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Decides whether a run of letters is a word, several words run together ("VoiceMail"), or an acronym to spell.
/// </summary>
internal sealed class WordSpeaker(LanguagePack pack, WordQueue words)
{
    // Lengths of unlisted words in capitals.
    private const int MaxAlwaysSpelled = 3;
    private const int MaxAcronym = 6;

    // So many consonants in a row do not read as part of a short word.
    private const int CrowdedConsonants = 3;

    // A name's prefix, as in "McFee", is no word of its own.
    private const int NamePrefixLength = 2;

    // Within a word in mixed case, so few capitals are initials even if they spell a word, as in "OpenAI".
    private const int MaxInitials = 2;

    // A shorter tail of small letters is too likely to be listed by chance.
    private const int MinTailWord = 3;

    public void Say(ReadOnlySpan<char> written, ReadOnlySpan<char> lower)
    {
        int capitals = LeadingCapitals(written, lower);
        WordForm form = capitals > 0 ? WordForm.Capitalized : WordForm.Plain;
        if (capitals > 1 && IsEnding(written[capitals..]))
        {
            SayInflectedAcronym(lower, capitals);
            return;
        }

        if (IsOrdinary(written, lower) || pack.Lexicon.Contains(lower))
        {
            words.Add(lower, form);
            return;
        }

        int cut = SecondPart(written, lower, capitals);
        if (cut > 0)
        {
            SayPart(written[..cut], lower[..cut]);
            SayPart(written[cut..], lower[cut..]);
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

    private void SayPart(ReadOnlySpan<char> written, ReadOnlySpan<char> lower)
    {
        if (lower.Length <= MaxInitials && LeadingCapitals(written, lower) == lower.Length)
        {
            Spell(lower);
        }
        else
        {
            Say(written, lower);
        }
    }

    private static int LeadingCapitals(ReadOnlySpan<char> written, ReadOnlySpan<char> lower)
    {
        int capitals = 0;
        while (capitals < written.Length && written[capitals] != lower[capitals])
        {
            capitals++;
        }

        return capitals;
    }

    /// <summary>Where the case shows that a new word starts, or 0.</summary>
    private int SecondPart(ReadOnlySpan<char> written, ReadOnlySpan<char> lower, int capitals)
    {
        if (capitals > 1 && capitals < written.Length && written[capitals] != '\'')
        {
            return StartAfterAcronym(lower, capitals);
        }

        int earliest = capitals == 1 ? NamePrefixLength + 1 : capitals + 1;
        for (int at = earliest; at < written.Length; at++)
        {
            bool isCapital = written[at] != lower[at];
            bool followsSmallLetter = written[at - 1] == lower[at - 1] && written[at - 1] != '\'';
            if (isCapital && followsSmallLetter)
            {
                return at;
            }
        }

        return 0;
    }

    /// <summary>The last capital starts the next word in "XMLFile", but not in "VMware" or "PCIe".</summary>
    private int StartAfterAcronym(ReadOnlySpan<char> lower, int capitals)
    {
        ReadOnlySpan<char> tail = lower[capitals..];
        bool isTailWord = tail.Length >= MinTailWord && pack.Lexicon.Contains(tail);
        bool standsAlone = tail.Length == 1 || (isTailWord && !pack.Lexicon.Contains(lower[(capitals - 1)..]));
        return standsAlone ? capitals : capitals - 1;
    }

    /// <summary>Whether it has several letters, a vowel, and no capital but perhaps the first.</summary>
    private bool IsOrdinary(ReadOnlySpan<char> written, ReadOnlySpan<char> lower) =>
        written[1..].SequenceEqual(lower[1..]) && lower.Length > 1 && HasVowel(lower);

    private bool IsEnding(ReadOnlySpan<char> tail) => tail is [_] or ['\'', _, ..] && pack.Suffixes.IsEnding(tail);

    /// <summary>A spelled acronym's ending goes on its last letter: "URLs" is u, r, l's.</summary>
    private void SayInflectedAcronym(ReadOnlySpan<char> lower, int stemLength)
    {
        ReadOnlySpan<char> stem = lower[..stemLength];
        ReadOnlySpan<char> ending = lower[stemLength..].TrimStart('\'');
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
        if (lower.Length <= MaxAlwaysSpelled || !HasVowel(lower))
        {
            return true;
        }

        bool startsWithTwoConsonants = !HasVowel(lower[..2]);
        return lower.Length <= MaxAcronym
            && (startsWithTwoConsonants || MostConsonantsInARow(lower) >= CrowdedConsonants);
    }

    private int MostConsonantsInARow(ReadOnlySpan<char> lower)
    {
        int run = 0;
        int longest = 0;
        foreach (char letter in lower)
        {
            run = pack.Alphabet.IsVowel(letter) ? 0 : run + 1;
            longest = Math.Max(longest, run);
        }

        return longest;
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
