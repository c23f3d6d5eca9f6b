namespace UnitSelect.Text.Phones;

/// <summary>One way to read some symbols.</summary>
/// <param name="Written">The spellings that it reads, with spaces between them.</param>
/// <param name="Said">The sounds that they stand for, with a full stop between two.</param>
/// <param name="When">Null if it holds everywhere.</param>
/// <param name="IsApproximate">Whether the result is only the best that English can do.</param>
internal sealed record IpaRule(
    string Written,
    string Said,
    Func<IpaContext, bool>? When = null,
    bool IsApproximate = false
);

/// <summary>
/// What the symbols of British and American dictionaries stand for in <see cref="GeneralAmerican"/>. The first rule
/// that fits is taken. Words in capitals are the keywords by which phoneticians name the vowels of English.
/// </summary>
internal static class EnglishIpaRules
{
    private static readonly string[] SpellingsOfNear = ["ear", "eer", "eir", "ere", "ier", "ir"];

    private static readonly IpaRule[] ClosingDiphthongs =
    [
        new("eɪ ɛɪ ei æɪ", "eɪ"),
        new("aɪ ɑɪ ʌɪ ai", "aɪ"),
        new("ɔɪ oɪ ɔi oi", "ɔɪ"),
        new("aʊ ɑʊ æʊ au", "aʊ"),
        new("oʊ əʊ ɜʊ ɔʊ ɒʊ ou əu əʉ", "oʊ"),
        new("ej", "eɪ", at => !at.PrecedesVowel),
        new("aj", "aɪ", at => !at.PrecedesVowel),
        new("ɔj oj", "ɔɪ", at => !at.PrecedesVowel),
        new("aw", "aʊ", at => !at.PrecedesVowel),
        new("ow", "oʊ", at => !at.PrecedesVowel),
    ];

    // British English has these where American has a vowel and r.
    private static readonly IpaRule[] CentringDiphthongs =
    [
        new("ɪəʊ iəʊ", "i.oʊ"),
        new("ʊəʊ", "u.oʊ"),
        new("ɪə", "ɪ.ɹ", at => at.Next == 'ɹ' || IsNear(at)),
        new("iə", "ɪ.ɹ", at => at.IsStressed && (at.Next == 'ɹ' || IsSpelledAsNear(at))),
        new("ɪɚ", "ɪ.ɹ", at => at.IsStressed),
        new("ʊə", "ʊ.ɹ", at => at.Next == 'ɹ' || IsCure(at)),
        new("ʊɚ", "ʊ.ɹ"),
        new("eə ɛə ɛː eɚ ɛɚ", "ɛ.ɹ"),
        new("ɔə ɔɚ oɚ", "ɔ.ɹ"),
        new("ɑɚ", "ɑ.ɹ"),
    ];

    private static readonly IpaRule[] Vowels =
    [
        new("ɜ ɝ əː", "ɚ"),
        new("ɐ", "ʌ", at => at.IsStressed),
        new("ə ɐ", "ɚ", MergesWithR),
        new("ə", "ʌ", at => at.HasStressMark),
        new("ɐ ɘ", "ə"),
        new("ɪ", "i", at => at.PrecedesVowel),
        new("ʊ", "u", at => at.PrecedesVowel),
        new("ᵻ ɨ", "ɪ"),
        new("ᵿ", "ʊ"),
        new("ʉ", "u"),
        new("ɒ aː", "ɑ"),
        new("a", "ɑ", at => at.Next == IpaContext.Edge || (at.Next == 'ɹ' && !at.NextPrecedesVowel)),
        new("a", "æ"),
        new("eː", "eɪ"),
        new("e", "eɪ", at => at.Next == IpaContext.Edge || at.PrecedesVowel),
        new("e", "ɛ"),
        new("o", "ɔ", at => at.Next == 'ɹ'),
        new("o", "oʊ"),
        // As English speakers say French and German names.
        new("ø œ", "ɚ", IsApproximate: true),
        new("y", "j", at => at.PrecedesVowel, IsApproximate: true),
        new("y", "u", IsApproximate: true),
    ];

    private static readonly IpaRule[] SyllabicConsonants =
    [
        new($"ɹ{IpaMarks.Syllabic}", "ɚ"),
        new("l", "ə.l", IsSyllabic),
        new("m", "ə.m", IsSyllabic),
        new("n", "ə.n", IsSyllabic),
        new("ŋ", "ə.ŋ", IsSyllabic),
        new($"{IpaMarks.Syllabic}", ""),
    ];

    private static readonly IpaRule[] Consonants =
    [
        new($"ɾ{IpaMarks.Nasalized}", "n"),
        new("ɾ", "t", at => at.FollowsVowel || at.Previous is 'ɹ' or 'l' or 'n' or IpaMarks.Syllabic),
        // A glottal stop may only open a word, or reinforce a plosive.
        new("ʔ", "", at => at.Previous == IpaContext.Edge || at.Next is 'p' or 't' or 'k'),
        new("ʔ", "", PartsFullVowels, IsApproximate: true),
        new("ʔ", "t"),
        // eSpeak NG writes this between two vowels.
        new("ʲ", "", at => at.FollowsVowel),
        new("x χ", "k", IsApproximate: true),
        new("ç", "h", IsApproximate: true),
        new("ɲ", "n.j", at => at.PrecedesVowel, IsApproximate: true),
    ];

    /// <summary>The rules, each with one spelling, by the first symbol of that.</summary>
    public static ILookup<char, IpaRule> ByFirstSymbol { get; } =
        new[] { ClosingDiphthongs, CentringDiphthongs, Vowels, SyllabicConsonants, Consonants }
            .SelectMany(group => group)
            .SelectMany(rule => rule.Written.Split(' ').Select(written => rule with { Written = written }))
            .ToLookup(rule => rule.Written[0]);

    /// <summary>
    /// Tells NEAR from the two vowels of "idea" and "real", which British dictionaries write alike. In doubt it is not
    /// NEAR, because a missing r only sounds British and an extra one is wrong.
    /// </summary>
    private static bool IsNear(IpaContext at) =>
        at.Spelling == "" ? at.IsOnlyVowel && MayHideR(at) : at.IsStressed && IsSpelledAsNear(at);

    private static bool IsSpelledAsNear(IpaContext at) => SpellingsOfNear.Any(at.Spelling.Contains);

    /// <summary>Tells CURE from the two vowels of "fluent" and "cruel".</summary>
    private static bool IsCure(IpaContext at) =>
        at.Spelling == "" ? MayHideR(at) : at.IsStressed && at.Spelling.AsSpan(1).Contains('r') && !EndsInL(at);

    /// <summary>Without a spelling, the sounds that follow are the only evidence.</summary>
    private static bool MayHideR(IpaContext at) => at.IsStressed && at.Next is not ('m' or 'n') && !EndsInL(at);

    private static bool EndsInL(IpaContext at) => at.Next == 'l' && !at.NextPrecedesVowel;

    /// <summary>
    /// The English dictionary has one phone for ə and r, even in "around". In a word without stress marks they stay
    /// apart before a vowel, or that phone would be given the stress.
    /// </summary>
    private static bool MergesWithR(IpaContext at) => at.Next == 'ɹ' && (at.WordMarksStress || !at.NextPrecedesVowel);

    /// <summary>Oxford's dictionaries leave the mark out where the consonant has no vowel on either side.</summary>
    private static bool IsSyllabic(IpaContext at)
    {
        if (at.Next == IpaMarks.Syllabic)
        {
            return at.Previous != 'ə';
        }

        bool followsCloserSound = "pbtdkɡʔɾfvθðszʃʒmn".Contains(at.Previous) && at.Previous != at.Ipa[at.Start];
        bool endsSyllable = at.Next == IpaContext.Edge || "pbtdkɡʔfvθðszʃʒhmnlɹ".Contains(at.Next);
        return followsCloserSound && endsSyllable;
    }

    /// <summary>As in "uh-oh". Before a weak vowel, a glottal stop is a t.</summary>
    private static bool PartsFullVowels(IpaContext at) => at.PrecedesVowel && !"əɚɐɪᵻi".Contains(at.Next);
}
