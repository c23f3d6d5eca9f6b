using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

/// <summary>
/// A caller's mistake is refused at the call, under the name of its argument, and is not blamed on a file.
/// </summary>
[Collection(nameof(TestVoice))]
public sealed class ArgumentTests(TestVoice test)
{
    private readonly Synthesizer _synthesizer = new(test.Voice);

    [Fact]
    public void NullIsRefused() =>
        Assert.Multiple(
            () => Assert.Throws<ArgumentNullException>("path", () => Voice.Open(null!)),
            () => Assert.Throws<ArgumentNullException>("path", () => Voice.Load(null!)),
            () => Assert.Throws<ArgumentNullException>("path", () => Repairs.Load(null!)),
            () => Assert.Throws<ArgumentNullException>("toml", () => Repairs.Parse(null!)),
            () => Assert.Throws<ArgumentNullException>("name", () => Weights.Preset(null!)),
            () => Assert.Throws<ArgumentNullException>("path", () => test.Voice.Weights.WithFile(null!)),
            () => Assert.Throws<ArgumentNullException>("key", () => test.Voice.Weights.With(null!, 1)),
            () => Assert.Throws<ArgumentNullException>("output", () => AudioWriter.Raw(null!)),
            () => Assert.Throws<ArgumentNullException>("output", () => AudioWriter.WavAsync(null!, 8000).IsCompleted),
            () => Assert.Throws<ArgumentNullException>("voice", () => new Synthesizer(null!)),
            () => Assert.Throws<ArgumentNullException>("text", () => _synthesizer.Synthesize(null!)),
            () => Assert.Throws<ArgumentNullException>("text", () => _synthesizer.Start((string)null!)),
            () => Assert.Throws<ArgumentNullException>("input", () => _synthesizer.Start(null!, InputFormat.Ssml)),
            () => Assert.Throws<ArgumentNullException>("text", () => _synthesizer.StreamAsync((string)null!)),
            () =>
                Assert.Throws<ArgumentNullException>("pieces", () =>
                    _synthesizer.StreamAsync((IAsyncEnumerable<string>)null!)
                )
        );

    [Fact]
    public void AnUndefinedEnumValueIsRefused() =>
        Assert.Multiple(
            () =>
                Assert.Throws<ArgumentOutOfRangeException>("format", () =>
                    _synthesizer.Synthesize("Hello.", (InputFormat)99)
                ),
            () =>
                Assert.Throws<ArgumentOutOfRangeException>("prosody", () =>
                    new Synthesizer(test.Voice, new SynthesisOptions { Prosody = (ProsodySource)99 })
                ),
            () =>
                Assert.Throws<ArgumentOutOfRangeException>("encoding", () =>
                    AudioWriter.Wav(Stream.Null, 8000, (AudioEncoding)99)
                )
        );

    [Fact]
    public void AnEmptyPathIsAnInputError() =>
        Assert.Multiple(
            () => Assert.Throws<InputException>(() => Voice.Open("")),
            () => Assert.Throws<InputException>(() => Repairs.Load("")),
            () => Assert.Throws<InputException>(() => test.Voice.Weights.WithFile("")),
            () =>
                Assert.Throws<InputException>(() =>
                    new Synthesizer(test.Voice, new SynthesisOptions { Language = "" })
                ),
            () =>
                Assert.Throws<InputException>(() => new Synthesizer(test.Voice, new SynthesisOptions { PhoneMap = "" }))
        );
}
