using UnitSelect.Indexer.Takes;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Engine.Words;

/// <summary>
/// A voice whose speaker says "fam'ly", and "live" as the adjective wherever it stands. The speaker pauses before
/// "and", and not in "yes, sir".
/// </summary>
public sealed class HabitVoice : IDisposable
{
    public const string TwoSentences = "The cook saw five boats, then ran home. My family took his keys and left.";
    public const string Question = "Is the farmer at home?";

    private readonly TemporaryFolder _folder = new();

    public HabitVoice()
    {
        string[] plain = [.. SyntheticCorpus.Sentences(36, seed: 3).Where(sentence => !sentence.Contains(','))];
        string[] endings = [" for my family.", " and the family left.", " where we live.", " as we said yes, sir."];
        Sentences = [.. plain.Select((sentence, i) => sentence[..^1] + endings[i % 4]), TwoSentences, Question];
        CorpusFolder = SyntheticCorpus.Write(_folder["corpus"], Sentences, (i, _) => Say(Sentences[i], i));
        Voice = Build("voice.usv");
    }

    public string[] Sentences { get; }

    public string CorpusFolder { get; }

    public Voice Voice { get; }

    public Voice Build(string name, params string[] options)
    {
        CliRun.Ok(["build", CorpusFolder, "-o", _folder[name], .. options]);
        return Voice.Open(_folder[name]);
    }

    public string Write(string name, string text) => _folder.Write(name, text);

    public void Dispose()
    {
        Voice.Dispose();
        _folder.Dispose();
    }

    private static short[] Say(string sentence, int seed)
    {
        ScriptWord[] words = ScriptWord.AllOf(sentence.Replace(" and", ", and").Replace("yes,", "yes"), English.Pack);
        return new FormantSpeaker(Array.ConvertAll(words, AsSaid), seed).Samples;
    }

    private static ScriptWord AsSaid(ScriptWord word) =>
        word.Spelling switch
        {
            "family" => word with { Segments = Parse("f ae1 m l iy0") },
            "live" => word with { Segments = Parse("l ay1 v") },
            _ => word with
            {
                Punctuation = word.Punctuation == Punctuation.None ? Punctuation.None : Punctuation.Comma,
            },
        };

    private static Segment[] Parse(string names) =>
        Array.ConvertAll(names.Split(' '), name =>
            English.Pack.TryParsePhone(name, out Segment segment) ? segment : throw new FormatException(name)
        );
}

[CollectionDefinition(nameof(HabitVoice))]
public sealed class HabitVoiceUsers : ICollectionFixture<HabitVoice>;
