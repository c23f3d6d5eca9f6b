using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Tests.Support;

/// <summary>A voice built once from synthetic speech, for the test classes marked <c>[Collection(nameof(TestVoice))]</c>. Leave its files alone.</summary>
public sealed class TestVoice : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public TestVoice()
    {
        string[] all = [.. SyntheticCorpus.Sentences(92, seed: 1).Distinct()];
        (Sentences, UnseenSentences) = (all[..^12], all[^12..]);
        CorpusFolder = SyntheticCorpus.Write(_folder["corpus"], Sentences);
        UnseenFolder = SyntheticCorpus.Write(_folder["unseen"], UnseenSentences);
        Path = _folder["voice.usv"];
        VoiceBuilder.Build(CorpusReader.Read(CorpusFolder), new CorpusOptions(), Path, compact: false, BuildMonitor.Silent(2));
        Voice = Voice.Open(Path);
    }

    public string Path { get; }

    public Voice Voice { get; }

    public string CorpusFolder { get; }

    /// <summary>In the order of the voice's recordings.</summary>
    public IReadOnlyList<string> Sentences { get; }

    /// <summary>A corpus by the same speaker that is not in the voice.</summary>
    public string UnseenFolder { get; }

    public IReadOnlyList<string> UnseenSentences { get; }

    public void Dispose()
    {
        Voice.Dispose();
        _folder.Dispose();
    }
}

[CollectionDefinition(nameof(TestVoice))]
public sealed class TestVoiceUsers : ICollectionFixture<TestVoice>;
