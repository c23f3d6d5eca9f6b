using System.Numerics;
using NWaves.FeatureExtractors;
using NWaves.FeatureExtractors.Options;
using NWaves.Filters.Fda;
using NWaves.Transforms;
using NWaves.Utils;
using NWaves.Windows;
using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

/// <summary>Holds the transforms that we write ourselves, for speed or precision, to those of NWaves.</summary>
public sealed class NWavesAgreementTests
{
    private const int Rate = 16_000;
    private const int Hop = 80;

    // The length is odd, because NWaves 0.9.6 gives a wrong predictor for a frame of even length.
    private const int LpcWindow = 401;

    [Theory]
    [InlineData(8)]
    [InlineData(512)]
    [InlineData(2048)]
    public void EveryLaneOfABatchHasThePowerSpectrumOfItsFrame(int length)
    {
        int lanes = Vector<float>.Count;
        float[] interleaved = SyntheticVowel.Noise(length * lanes, 1);
        var ours = new Vector<float>[length / 2];
        new BatchFft(length).PowerSpectra(interleaved, new Vector<float>[length], ours);

        for (int lane = 0; lane < lanes; lane++)
        {
            float[] frame = [.. interleaved.Where((_, i) => i % lanes == lane)];
            float[] theirs = new float[(length / 2) + 1];
            new RealFft(length).PowerSpectrum(frame, theirs, normalize: false);
            AssertClose(theirs[..^1], [.. ours.Select(bin => bin[lane])], 1e-5 * theirs.Max());
        }
    }

    // Voices store what was measured through this window, so a new release of NWaves must not move its last bits.
    [Fact]
    public void TheHannWindowIsItsDefinitionToTheBitAtEveryRate()
    {
        for (int reach = 8000 / 80; reach <= Resampler.MaxRate / 80; reach++)
        {
            IEnumerable<int> places = Enumerable.Range(-reach, (2 * reach) + 1);
            float[] defined = [.. places.Select(n => (float)(0.5 + (0.5 * Math.Cos(Math.PI * n / reach))))];
            Assert.True(defined.AsSpan().SequenceEqual(Window.Hann(defined.Length)), $"The reach is {reach}.");
        }
    }

    [Theory]
    [InlineData(16_000)]
    [InlineData(48_000)]
    public void TheMelCepstrumIsAnMfccInDecibels(int rate)
    {
        int reach = rate / 80;
        int fftLength = MathUtils.NextPowerOfTwo((2 * reach) + 1);
        (double, double, double)[] edges = FilterBanks.MelBands(MelCepstrum.BandCount, rate, 50, 7800);
        var extractor = new MfccExtractor(
            new MfccOptions
            {
                SamplingRate = rate,
                FrameSize = (2 * reach) + 1,
                HopSize = rate / MelCepstrum.FramesPerSecond,
                FftSize = fftLength,
                Window = WindowType.Hann,
                FilterBank = FilterBanks.Triangular(fftLength, rate, edges, mapper: Scale.HerzToMel),
                SpectrumType = SpectrumType.Power,
                NonLinearity = NonLinearityType.Log10,
                DctType = "2N",
                LifterSize = 0,
                FeatureCount = MelCepstrum.Size,
            }
        );
        float[] samples = NoisyVowel(rate);

        // Our frames are centred where theirs start.
        List<float[]> theirs = extractor.ComputeFrom([.. new float[reach], .. samples]);
        float[][] ours = [.. new MelCepstrum(rate).Analyze(samples).Chunk(MelCepstrum.Size)];

        // Our bands are mean squares. The squares of a Hann window add up to 3/4 of its reach.
        float gain = (float)(10 * Math.Log10(2.0 / fftLength / (0.75 * reach)));
        Assert.InRange(theirs.Count, 90, ours.Length);
        foreach ((float[] mfcc, float[] cepstrum) in theirs.Zip(ours))
        {
            float[] expected = [.. mfcc.Select(value => 10 * value / MathF.Sqrt(MelCepstrum.BandCount))];
            expected[0] += gain;
            AssertClose(expected, cepstrum, 0.01);
        }
    }

    [Fact]
    public void TheCentresOfTheMelBandsAreTheUsualOnes() =>
        Assert.All(FilterBanks.MelBands(56, Rate, 50, 7800), (edges, band) =>
            Assert.Equal(band, MelBands.PlaceOf(edges.Item2, Rate, 56), 1e-6)
        );

    [Fact]
    public void ThePredictorIsThatOfAHammingWindowedFrame()
    {
        float[] samples = NoisyVowel(Rate);
        var prediction = new LinearPrediction(LpcWindow, noiseFraction: 0);
        double[] ours = new double[LsfAnalyzer.Order + 1];
        Assert.All(TheirPredictors(samples), (theirs, frame) =>
        {
            prediction.Fit(samples, CentreOf(frame), ours);
            AssertClose(theirs, [.. ours.Select(value => (float)value)], 2e-3);
        });
    }

    [Fact]
    public void TheLineSpectralFrequenciesAreTheAnglesOfTheComplexRoots()
    {
        Assert.All(TheirPredictors(NoisyVowel(Rate)).Take(10), predictor =>
        {
            float[] ours = new float[LsfAnalyzer.Order];
            LineSpectralFrequencies.FromPredictor([.. predictor.Select(value => (double)value)], ours);
            float[] theirs = new float[LsfAnalyzer.Order + 2];
            Lpc.ToLsf(predictor, theirs);

            // NWaves may also list the fixed roots at 0 and π.
            AssertClose([.. theirs.Where(angle => angle is > 1e-3f and < 3.14f)], ours, 1e-4);
        });
    }

    [Fact]
    public void TheMdctIsThatOfTheSineWindowedFrame()
    {
        const int Size = FrameCodec.Hop;
        float[] frame = SyntheticVowel.Noise(2 * Size, 1);
        float[] ours = new float[Size];
        new UnitSelect.Dsp.Mdct(Size).Forward(frame, ours);

        float[] windowed = [.. frame.Select((sample, n) => sample * float.SinPi((n + 0.5f) / (2 * Size)))];
        float[] theirs = new float[Size];
        new NWaves.Transforms.Mdct(Size).Direct(windowed, theirs);

        // NWaves gives twice the plain sum, and we give √(2/N) times it.
        AssertClose([.. theirs.Select(value => value / MathF.Sqrt(2 * Size))], ours, 1e-4);
    }

    private static int CentreOf(int frame) => (frame * Hop) + (LpcWindow / 2);

    // The noise keeps the spectrum within the range that NWaves' single precision can solve for.
    private static float[] NoisyVowel(int rate)
    {
        float[] vowel = SyntheticVowel.Of(rate, 110, 140).Samples;
        return [.. vowel.Zip(SyntheticVowel.Noise(vowel.Length, 0.05f), (sample, noise) => sample + noise)];
    }

    private static List<float[]> TheirPredictors(float[] samples)
    {
        var options = new LpcOptions
        {
            SamplingRate = Rate,
            FrameSize = LpcWindow,
            HopSize = Hop,
            Window = WindowType.Hamming,
            LpcOrder = LsfAnalyzer.Order,
        };
        List<float[]> predictors = new LpcExtractor(options).ComputeFrom(samples);
        Assert.NotEmpty(predictors);

        // The extractor puts the prediction error in the place of the leading 1.
        predictors.ForEach(predictor => predictor[0] = 1);
        return predictors;
    }

    private static void AssertClose(float[] expected, float[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal((double)pair.First, pair.Second, tolerance));
    }
}
