using UnitSelect.Indexer;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer;

[Collection(nameof(TestVoice))]
public sealed class TestVoiceTests(TestVoice test)
{
    [Fact]
    public void EveryRecordingIsUsedAndOnlyUnsaidPhonesAreMissing()
    {
        VoiceSummary summary = VoiceSummary.Of(test.Voice);
        Assert.Equal(test.Sentences.Count, summary.Recordings);
        Assert.Equal(["oy", "zh"], summary.MissingPhones);
        Assert.InRange(test.Voice.Description.Scales.MedianHertz, 135, 170);
        Assert.True(test.Voice.Predictor.NetworkCount > 0);
    }
}
