using System.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text;

/// <summary>Writes, for each word of an utterance, what pronounced it and which rules gave each phone.</summary>
internal sealed class Explanation(LanguagePack pack, PronunciationLog log)
{
    private const int LabelColumns = 8;

    private readonly string[] _ruleTexts = pack.Rewrites.Texts();

    /// <summary>The utterance must be the one that was read last, because the log knows no other.</summary>
    public string Of(Utterance utterance)
    {
        var text = new StringBuilder();
        for (int word = 0; word < utterance.Words.Length; word++)
        {
            AppendWord(text, utterance, word);
        }

        return text.ToString();
    }

    private static string Describe(PronunciationSource source) =>
        source switch
        {
            PronunciationSource.Listed => "listed",
            PronunciationSource.Derived => "from a listed stem",
            PronunciationSource.Model => "by the trained model",
            PronunciationSource.Rules => "by rule",
            PronunciationSource.Espeak => "by eSpeak NG",
            _ => "spelled",
        };

    private void AppendWord(StringBuilder text, Utterance utterance, int word)
    {
        WordOrigin origin = log[word];
        string[] syllables = [.. Transcription.SyllableNames(utterance, word, pack.Phones)];
        string heading = $"{utterance.Spelling(word)}  {string.Join(" . ", syllables)}  ({Describe(origin.Source)})\n";
        text.Append(heading);
        AppendRules(text, "(marks)", origin.Marking);

        IEnumerable<string> phones = syllables.SelectMany(syllable => syllable.Split(' '));
        foreach ((string phone, int[] rules) in phones.Zip(origin.Histories))
        {
            AppendRules(text, phone, rules);
        }
    }

    /// <summary>Each rule gets a line, and the first line has the label.</summary>
    private void AppendRules(StringBuilder text, string label, int[] rules)
    {
        foreach ((int line, int rule) in rules.Index())
        {
            string margin = line == 0 ? label : "";
            text.Append("  ").Append(margin.PadRight(LabelColumns)).Append(_ruleTexts[rule]).Append('\n');
        }
    }
}
