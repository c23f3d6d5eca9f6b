using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Weighting;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer;

/// <summary>The same recordings and labels at another sample rate give a voice with the same costs.</summary>
[Collection(nameof(TestVoice))]
public sealed class SampleRateTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(8000, 0.5)]
    [InlineData(22050, 0.15)]
    [InlineData(44100, 0.15)]
    [InlineData(48000, 0.15)]
    public void JoinsCostWhatTheyDoAt16kHz(int rate, double tolerance)
    {
        CliRun.Ok("align", test.UnseenFolder, "-o", _folder["labels"]);
        using Voice usual = Build(16000),
            other = Build(rate);
        Assert.Equal(rate, other.SampleRate);
        JoinSubcost[] terms = [JoinSpectrum.Subcost, JoinLsf.Subcost, JoinProsody.Pitch, JoinProsody.Power];
        foreach (JoinSubcost term in terms)
        {
            double[] expected = JoinCosts(usual, term);
            double[] actual = JoinCosts(other, term);
            double ratio = actual.Average() / expected.Average();
            double correlation = MathNet.Numerics.Statistics.Correlation.Spearman(expected, actual);
            bool isAlike = Math.Abs(Math.Log(ratio)) < tolerance && correlation > 0.85 - tolerance;
            Assert.True(isAlike, $"{term.Key}: {ratio} times the cost, and a correlation of {correlation}");
        }

        Spoken wanted = Spoken.By(usual, test.Sentences[0]),
            spoken = Spoken.By(other, test.Sentences[0]);
        Assert.Contains(spoken.Units, unit => unit.IsJoined);
        Assert.Equal(wanted.Samples.Length / 16000.0, (double)spoken.Samples.Length / rate, 0.25);
        Assert.Equal(Spoken.Decibels(wanted.Samples), Spoken.Decibels(spoken.Samples), 1.5);
    }

    // From each unit to the next of the same half-phone, as if they were joined where they start.
    private static double[] JoinCosts(Voice voice, JoinSubcost term)
    {
        var search = new UnitSearch(voice.Inventory, voice.Description.Scales, voice.Weights.With("join.lsf", 1));
        return
        [
            .. from unit in Enumerable.Range(0, 2 * voice.Inventory.Contexts.Length)
            where !voice.Inventory.Contexts[unit / 2].IsPause
            group unit by (Phone: voice.Inventory.PhoneOf(unit), Half: unit % 2) into units
            from pair in units.Zip(units.Skip(1))
            let target = new Target { Phone = units.Key.Phone, Half = (byte)units.Key.Half }
            select (double)search.Explain(target, pair.First - 1, pair.Second).Join[term.Index],
        ];
    }

    private Voice Build(int rate)
    {
        foreach (Recording recording in CorpusReader.Read(test.UnseenFolder).Recordings)
        {
            AudioClip clip = AudioReader.Read(recording.AudioPath);
            float[] signal =
                rate == clip.SampleRate ? clip.Samples : new Resampler(clip.SampleRate, rate).Convert(clip.Samples);
            short[] samples = new short[signal.Length];
            Pcm16.FromFloat(signal, samples);
            string text = _folder.Write($"{rate}/{recording.Id}.txt", recording.Text);
            using FileStream file = File.Create(Path.ChangeExtension(text, ".wav"));
            var writer = AudioWriter.Wav(file, rate);
            writer.Write(samples);
            writer.Finish();
        }

        CliRun.Ok("build", _folder[$"{rate}"], "--labels", _folder["labels"], "-o", _folder[$"{rate}.usv"]);
        return Voice.Open(_folder[$"{rate}.usv"]);
    }
}
