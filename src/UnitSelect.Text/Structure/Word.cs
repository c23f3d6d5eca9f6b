namespace UnitSelect.Text.Structure;

/// <summary>Coarse part of speech. The values are stored in voices: add new ones at the end, up to 16.</summary>
internal enum WordClass : byte
{
    Content,
    Determiner,
    Preposition,
    Conjunction,
    Pronoun,
    Possessive,
    Auxiliary,
    Modal,
    Interrogative,
    Negation,
}

/// <summary>What follows a word in the text. The values are stored in voices.</summary>
internal enum Punctuation : byte
{
    None,

    /// <summary>Any mark inside a sentence: comma, colon, semicolon, dash, bracket.</summary>
    Comma,
    Statement,
    Exclamation,
    YesNoQuestion,
    WhQuestion,
}

internal static class PunctuationKinds
{
    public static bool EndsSentence(this Punctuation mark) => mark >= Punctuation.Statement;
}

/// <summary>Characters of the whole input, counted in UTF-16 code units from its start.</summary>
internal readonly record struct SourceRange(long Start, int Length);

/// <summary>How far a voice may depart from the phones that the front end gave a word.</summary>
internal enum Binding : byte
{
    /// <summary>Not at all: they come from a user's lexicon, from markup or from a letter's name.</summary>
    Given,

    /// <summary>They are a homograph's chosen reading, which only a recording of the same sentence overrules.</summary>
    Chosen,

    /// <summary>The speaker's own way of saying the word will do.</summary>
    Free,
}

/// <summary>A spoken word. The words of an expanded token ("1,204") share its <paramref name="Source"/>.</summary>
internal readonly record struct Word(
    int FirstSyllable,
    int SyllableCount,
    WordClass Class,
    Punctuation Punctuation,
    SourceRange Source,
    Binding Binding
)
{
    public int LastSyllable => FirstSyllable + SyllableCount - 1;

    public IEnumerable<int> SyllableIndices() => Enumerable.Range(FirstSyllable, SyllableCount);
}

/// <summary><paramref name="Nucleus"/> is the vowel's offset from the first phone, or 0 if there is no vowel.</summary>
internal readonly record struct Syllable(int FirstPhone, int PhoneCount, int Nucleus, Phones.Stress Stress)
{
    /// <summary>The index of the nucleus in the utterance.</summary>
    public int NucleusPhone => FirstPhone + Nucleus;

    /// <summary>The index after that of its last phone.</summary>
    public int EndPhone => FirstPhone + PhoneCount;
}

/// <summary>The words between two pauses.</summary>
internal readonly record struct Phrase(int FirstWord, int WordCount)
{
    public int LastWord => FirstWord + WordCount - 1;

    /// <summary>The phrases that end in these words, which ascend.</summary>
    public static Phrase[] EndingAt(int[] lastWords)
    {
        var phrases = new Phrase[lastWords.Length];
        int first = 0;
        for (int index = 0; index < phrases.Length; index++)
        {
            int end = lastWords[index] + 1;
            phrases[index] = new Phrase(first, end - first);
            first = end;
        }

        return phrases;
    }

    public IEnumerable<int> WordIndices() => Enumerable.Range(FirstWord, WordCount);
}
