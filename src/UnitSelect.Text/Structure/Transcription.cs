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
        Join(utterance, " ", " ", (line, phrase, index) => line.Append(utterance.Spelling(index))
                .Append(
                    utterance.Words[index].Punctuation switch
                    {
                        Punctuation.Comma => ",",
                        Punctuation.Statement => ".",
                        Punctuation.Exclamation => "!",
                        Punctuation.YesNoQuestion => "?",
                        Punctuation.WhQuestion => "??",
                        _ => index == phrase.LastWord ? " /" : "",
                    }
                ));

    /// <summary>
    /// Phone names with stress digits; a full stop between syllables, | between words and || between phrases.
    /// </summary>
    public static string Names(Utterance utterance, PhoneSet phones) =>
        Join(utterance, " | ", " || ", (line, _, index) =>
            line.AppendJoin(" . ", SyllableNames(utterance, index, phones))
        );

    /// <summary>Each syllable of one word, as phone names with stress digits.</summary>
    public static IEnumerable<string> SyllableNames(Utterance utterance, int word, PhoneSet phones) =>
        utterance
            .SyllablesOf(word)
            .ToArray()
            .Select(syllable =>
                string.Join(
                    ' ',
                    PhonesOf(utterance, syllable, phones)
                        .Select(phone =>
                            phone.Is(PhoneFeatures.Vowel) ? $"{phone.Name}{(int)syllable.Stress}" : phone.Name
                        )
                )
            );

    /// <summary>IPA with stress marks; a space between words and | between phrases.</summary>
    public static string Ipa(Utterance utterance, PhoneSet phones) => Join(utterance, " ", " | ", (line, _, index) =>
        {
            foreach (Syllable syllable in utterance.SyllablesOf(index))
            {
                line.Append(
                    syllable.Stress switch
                    {
                        Stress.Primary => "ˈ",
                        Stress.Secondary => "ˌ",
                        _ => "",
                    }
                );
                foreach (byte phone in utterance.Phones.Slice(syllable.FirstPhone, syllable.PhoneCount))
                {
                    line.Append(phones[phone].Ipa);
                }
            }
        });

    private static Phone[] PhonesOf(Utterance utterance, Syllable syllable, PhoneSet phones) =>
        Array.ConvertAll(utterance.Phones.Slice(syllable.FirstPhone, syllable.PhoneCount).ToArray(), id => phones[id]);

    private static string Join(
        Utterance utterance,
        string betweenWords,
        string betweenPhrases,
        Action<StringBuilder, Phrase, int> writeWord
    )
    {
        var line = new StringBuilder();
        foreach (Phrase phrase in utterance.Phrases)
        {
            for (int index = phrase.FirstWord; index < phrase.FirstWord + phrase.WordCount; index++)
            {
                writeWord(
                    line.Append(
                        index == 0 ? ""
                        : index == phrase.FirstWord ? betweenPhrases
                        : betweenWords
                    ),
                    phrase,
                    index
                );
            }
        }

        return line.ToString();
    }
}
