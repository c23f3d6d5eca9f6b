using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Tests.Support;

/// <summary>
/// A voice built once from synthetic speech, for the test classes marked <c>[Collection(nameof(TestVoice))]</c>. Leave
/// its files alone.
/// </summary>
public sealed class TestVoice : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Lazy<string> _compact;
    private readonly Lazy<string> _small;

    public TestVoice()
    {
        string[] all = [.. SyntheticCorpus.Sentences(92, seed: 1).Distinct()];
        (Sentences, UnseenSentences) = (all[..^12], all[^12..]);
        CorpusFolder = SyntheticCorpus.Write(_folder["corpus"], Sentences);
        UnseenFolder = SyntheticCorpus.Write(_folder["unseen"], UnseenSentences);
        Path = Build(CorpusFolder, "voice.usv", compact: false);
        _compact = new(() => Build(CorpusFolder, "compact.usv", compact: true));
        _small = new(() => Build(UnseenFolder, "small.usv", compact: false));
        Voice = Voice.Open(Path);
    }

    public string Path { get; }

    /// <summary>The same recordings as a compact voice.</summary>
    public string CompactPath => _compact.Value;

    /// <summary>A voice of the twelve unseen recordings, which is quick to tune.</summary>
    public string SmallPath => _small.Value;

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

    private string Build(string corpus, string name, bool compact)
    {
        VoiceBuilder.Build(
            CorpusReader.Read(corpus),
            new CorpusOptions(),
            _folder[name],
            compact,
            BuildMonitor.Silent(2)
        );
        return _folder[name];
    }
}

[CollectionDefinition(nameof(TestVoice))]
public sealed class TestVoiceUsers : ICollectionFixture<TestVoice>;
