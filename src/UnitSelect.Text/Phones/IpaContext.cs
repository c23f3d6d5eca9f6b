using System.Buffers;

namespace UnitSelect.Text.Phones;

/// <summary>What surrounds some symbols in the transcription of one word.</summary>
/// <param name="Ipa">The whole transcription.</param>
/// <param name="Start">The offset of the first symbol.</param>
/// <param name="End">The offset after the last.</param>
/// <param name="Spelling">Of the word, in lower case. Empty if it is not known.</param>
internal readonly record struct IpaContext(string Ipa, int Start, int End, string Spelling)
{
    /// <summary>Stands for the sound beyond either end of the word.</summary>
    public const char Edge = '#';

    private const string StressMarks = "ˈˌ";
    private const string NotSounds = StressMarks + ".ː";

    private static readonly SearchValues<char> Vowels = SearchValues.Create("iyɨʉɯuɪʏᵻᵿʊeøɘɵɤoəɚɛœɜɝɞʌɔæɐɶaɑɒãẽĩõũỹ");

    /// <summary>The letter of the sound before.</summary>
    public char Previous => Ipa.AsSpan(..Start).TrimEnd(NotSounds) is [.., char letter] ? letter : Edge;

    /// <summary>The letter of the sound after.</summary>
    public char Next => Rest is [char letter, ..] ? letter : Edge;

    public bool FollowsVowel => Vowels.Contains(Previous);

    public bool PrecedesVowel => Vowels.Contains(Next);

    /// <summary>Whether the sound after the next one is a vowel.</summary>
    public bool NextPrecedesVowel => Rest is [_, .. var later] && later.TrimStart(NotSounds).IndexOfAny(Vowels) == 0;

    /// <summary>Whether a mark of stress or of a syllable's boundary stands just before.</summary>
    public bool StartsSyllable => Ipa.AsSpan(..Start) is [.., 'ˈ' or 'ˌ' or '.'];

    public bool WordMarksStress => Ipa.AsSpan().ContainsAny(StressMarks);

    /// <summary>Whether a stress mark applies to a vowel here.</summary>
    public bool HasStressMark
    {
        get
        {
            ReadOnlySpan<char> before = Ipa.AsSpan(..Start);
            return before.LastIndexOfAny(StressMarks) > before.LastIndexOfAny(Vowels);
        }
    }

    /// <summary>In a word without marks, the first vowel counts as stressed.</summary>
    public bool IsStressed => WordMarksStress ? HasStressMark : IsFirstVowel;

    public bool IsOnlyVowel => IsFirstVowel && !Rest.ContainsAny(Vowels);

    private bool IsFirstVowel => !Ipa.AsSpan(..Start).ContainsAny(Vowels);

    private ReadOnlySpan<char> Rest => Ipa.AsSpan(End..).TrimStart(NotSounds);
}
