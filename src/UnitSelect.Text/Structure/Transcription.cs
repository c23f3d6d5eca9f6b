using System.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Structure;

/// <summary>Writes an utterance as one line for people and scripts to read.</summary>
internal static class Transcription
{
    /// <summary>
    /// The spoken words, with , . ! for marks, ? and ?? for yes/no and wh questions, and / for a break with no mark.
    /// </summary>
    public static string Words(Utterance utterance) =>
        Join(utterance, betweenWords: " ", betweenPhrases: " ", word => PunctuatedWord(utterance, word));

    /// <summary>
    /// Phone names with stress digits; a full stop between syllables, | between words and || between phrases.
    /// </summary>
    public static string Names(Utterance utterance, PhoneSet phones) =>
        Join(utterance, betweenWords: " | ", betweenPhrases: " || ", word =>
            string.Join(" . ", SyllableNames(utterance, word, phones))
        );

    /// <summary>Each syllable of one word, as phone names with stress digits.</summary>
    public static IEnumerable<string> SyllableNames(Utterance utterance, int word, PhoneSet phones) =>
        utterance.SyllablesOf(word).ToArray().Select(syllable => NamesOfSyllable(utterance, syllable, phones));

    /// <summary>IPA with stress marks; a space between words and | between phrases.</summary>
    public static string Ipa(Utterance utterance, PhoneSet phones) =>
        Join(utterance, betweenWords: " ", betweenPhrases: " | ", word => IpaOfWord(utterance, word, phones));

    private static string PunctuatedWord(Utterance utterance, int word)
    {
        string mark = utterance.Words[word].Punctuation switch
        {
            Punctuation.Comma => ",",
            Punctuation.Statement => ".",
            Punctuation.Exclamation => "!",
            Punctuation.YesNoQuestion => "?",
            Punctuation.WhQuestion => "??",
            _ when utterance.EndsPhrase(word) => " /",
            _ => "",
        };
        return string.Concat(utterance.Spelling(word), mark);
    }

    private static string NamesOfSyllable(Utterance utterance, Syllable syllable, PhoneSet phones)
    {
        List<string> names = [];
        foreach (byte id in utterance.SyllablePhones(syllable))
        {
            Phone phone = phones[id];
            names.Add(phone.Is(PhoneFeatures.Vowel) ? $"{phone.Name}{(int)syllable.Stress}" : phone.Name);
        }

        return string.Join(' ', names);
    }

    private static string IpaOfWord(Utterance utterance, int word, PhoneSet phones)
    {
        var ipa = new StringBuilder();
        foreach (Syllable syllable in utterance.SyllablesOf(word))
        {
            ipa.Append(IpaMark(syllable.Stress));
            foreach (byte id in utterance.SyllablePhones(syllable))
            {
                ipa.Append(phones[id].Ipa);
            }
        }

        return ipa.ToString();
    }

    private static string IpaMark(Stress stress) =>
        stress switch
        {
            Stress.Primary => "ˈ",
            Stress.Secondary => "ˌ",
            _ => "",
        };

    private static string Join(Utterance utterance, string betweenWords, string betweenPhrases, Func<int, string> write)
    {
        string Written(Phrase phrase) => string.Join(betweenWords, phrase.WordIndices().Select(write));
        return string.Join(betweenPhrases, utterance.Phrases.ToArray().Select(Written));
    }
}
