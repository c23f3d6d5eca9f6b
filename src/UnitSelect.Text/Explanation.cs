using System.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text;

/// <summary>Writes, for each word of an utterance, what pronounced it and which rules gave each phone.</summary>
internal sealed class Explanation(LanguagePack pack, PronunciationLog log)
{
    private readonly string[] _rules = pack.Rewrites.Texts();

    public string Of(Utterance utterance)
    {
        var text = new StringBuilder();
        for (int word = 0; word < utterance.Words.Length; word++)
        {
            WordOrigin origin = log[word];
            string[] syllables = [.. Transcription.SyllableNames(utterance, word, pack.Phones)];
            text.Append(utterance.Spelling(word))
                .Append("  ")
                .AppendJoin(" . ", syllables)
                .Append("  (")
                .Append(Name(origin.Source))
                .Append(")\n");
            foreach (
                (string phone, int[] rules) in syllables
                    .SelectMany(syllable => syllable.Split(' '))
                    .Zip(origin.Histories)
                    .Prepend(("(marks)", origin.Marking))
            )
            {
                foreach ((int i, int rule) in rules.Index())
                {
                    text.Append("  ").Append((i == 0 ? phone : "").PadRight(8)).Append(_rules[rule]).Append('\n');
                }
            }
        }

        return text.ToString();
    }

    private static string Name(PronunciationSource source) =>
        source switch
        {
            PronunciationSource.Listed => "listed",
            PronunciationSource.Derived => "from a listed stem",
            PronunciationSource.Model => "by the trained model",
            PronunciationSource.Rules => "by rule",
            PronunciationSource.Espeak => "by eSpeak NG",
            _ => "spelled",
        };
}
