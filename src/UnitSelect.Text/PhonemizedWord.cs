using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect;

/// <summary>How strongly a syllable is said. The values are the digits that follow a vowel in a lexicon.</summary>
public enum SyllableStress
{
    /// <summary>It is unstressed.</summary>
    None = 0,

    /// <summary>It has the main stress of its word.</summary>
    Primary = 1,

    /// <summary>It has a lesser stress.</summary>
    Secondary = 2,
}

/// <summary>A spoken word and its pronunciation.</summary>
public sealed class PhonemizedWord
{
    internal PhonemizedWord(Utterance utterance, int word, PhoneSet phones)
    {
        SourceRange source = utterance.Words[word].Source;
        Syllable[] syllables = [.. utterance.SyllablesOf(word)];
        Spelling = utterance.Spelling(word).ToString();
        TextStart = (int)source.Start;
        TextLength = source.Length;
        Syllables = [.. syllables.Select(syllable => new PhonemizedSyllable(utterance, syllable, phones))];
    }

    /// <summary>The word as spoken, in lower case: "third" for "3rd".</summary>
    public string Spelling { get; }

    /// <summary>
    /// Where it was written, in UTF-16 code units from the start of the text. The words of "1,204" share one place.
    /// </summary>
    public int TextStart { get; }

    /// <summary>The length of that place, in UTF-16 code units.</summary>
    public int TextLength { get; }

    /// <summary>One or more syllables.</summary>
    public IReadOnlyList<PhonemizedSyllable> Syllables { get; }
}

/// <summary>A syllable of a word.</summary>
public sealed class PhonemizedSyllable
{
    internal PhonemizedSyllable(Utterance utterance, Syllable syllable, PhoneSet phones)
    {
        byte[] ids = [.. utterance.SyllablePhones(syllable)];
        Stress = (SyllableStress)syllable.Stress;
        Phones = [.. ids.Select(id => new PhonemizedPhone(phones[id], Stress))];
    }

    /// <summary>How strongly it is said.</summary>
    public SyllableStress Stress { get; }

    /// <summary>One or more phones.</summary>
    public IReadOnlyList<PhonemizedPhone> Phones { get; }
}

/// <summary>One speech sound.</summary>
public sealed class PhonemizedPhone
{
    internal PhonemizedPhone(Phone phone, SyllableStress stress)
    {
        Name = phone.Name;
        Ipa = phone.Ipa;
        Stress = phone.Is(PhoneFeatures.Vowel) ? stress : null;
    }

    /// <summary>Its name in the language, without a stress digit, such as <c>aa</c>.</summary>
    public string Name { get; }

    /// <summary>Its symbol in the International Phonetic Alphabet.</summary>
    public string Ipa { get; }

    /// <summary>For a vowel, the stress of its syllable; null for a consonant.</summary>
    public SyllableStress? Stress { get; }
}
