using System.Numerics;
using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using NWaves.FeatureExtractors;
using NWaves.FeatureExtractors.Options;
using NWaves.Transforms;
using NWaves.Utils;
using NWaves.Windows;
using UnitSelect.Dsp;

namespace UnitSelect.Benchmarks;

/// <summary>
/// Each transform that we write ourselves, beside that of NWaves on the same frames of speech at 16 kHz. Ours is the
/// baseline of each pair, so the ratio says how many times as long NWaves takes. Times are for one frame.
/// </summary>
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class BesideNWaves
{
    private const int Rate = 16_000;
    private const int Hop = Rate / MelCepstrum.FramesPerSecond;

    // The length is odd, because NWaves 0.9.6 gives a wrong predictor for a frame of even length.
    private const int WindowLength = 401;
    private const int FftLength = 512;

    // A whole number of vectors at any width.
    private const int Frames = 192;

    private readonly float[] _speech;
    private readonly float[][] _frames;
    private readonly float[][] _batches;
    private readonly float[] _spectrum = new float[(FftLength / 2) + 1];
    private readonly float[] _lsf = new float[LsfAnalyzer.Order + 1];
    private readonly float[] _windowed = new float[2 * FrameCodec.Hop];
    private readonly float[] _sineWindow = Window.PowerOfSine(2 * FrameCodec.Hop, alpha: 1);
    private readonly double[] _predictor = new double[LsfAnalyzer.Order + 1];
    private readonly Vector<float>[] _scratch = new Vector<float>[FftLength];
    private readonly Vector<float>[] _spectra = new Vector<float>[FftLength / 2];

    private readonly BatchFft _ourFft = new(FftLength);
    private readonly MelCepstrum _ourCepstrum = new(Rate);
    private readonly LinearPrediction _ourPrediction = new(WindowLength, noiseFraction: 0);
    private readonly LsfAnalyzer _ourLsf = new(Rate);
    private readonly Dsp.Mdct _ourMdct = new(FrameCodec.Hop);

    private readonly RealFft _theirFft = new(FftLength);
    private readonly FastMdct _theirMdct = new(FrameCodec.Hop);
    private readonly MfccExtractor _theirCepstrum = new(
        new MfccOptions
        {
            SamplingRate = Rate,
            FrameSize = WindowLength,
            HopSize = Hop,
            Window = WindowType.Hann,
            FilterBankSize = MelCepstrum.BandCount,
            FeatureCount = MelCepstrum.Size,
        }
    );
    private readonly LpcExtractor _theirPrediction = new(
        new LpcOptions
        {
            SamplingRate = Rate,
            FrameSize = WindowLength,
            HopSize = Hop,
            Window = WindowType.Hamming,
            LpcOrder = LsfAnalyzer.Order,
        }
    );

    public BesideNWaves()
    {
        using var workload = new Workload();
        var synthesizer = new Synthesizer(workload.Voice, new SynthesisOptions { SampleRate = Rate });
        short[] spoken = synthesizer.Synthesize(string.Join(' ', workload.Sentences.Take(3)));

        // The opening pause is left out, because NWaves cannot predict silence.
        _speech = Pcm16.ToFloat(spoken.AsSpan(Rate / 10, (Frames * Hop) + FftLength));
        _frames = [.. Enumerable.Range(0, Frames).Select(frame => _speech.AsSpan(frame * Hop, FftLength).ToArray())];
        _batches = [.. _frames.Chunk(Vector<float>.Count).Select(Interleave)];
    }

    // NWaves gives a frame wherever a whole window fits.
    private static int TheirEnd => ((Frames - 1) * Hop) + WindowLength;

    [BenchmarkCategory("FFT")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Frames)]
    public void OurFft()
    {
        foreach (float[] batch in _batches)
        {
            _ourFft.PowerSpectra(batch, _scratch, _spectra);
        }
    }

    [BenchmarkCategory("FFT")]
    [Benchmark(OperationsPerInvoke = Frames)]
    public void NWavesFft()
    {
        foreach (float[] frame in _frames)
        {
            _theirFft.PowerSpectrum(frame, _spectrum, normalize: false);
        }
    }

    [BenchmarkCategory("Mel cepstrum")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Frames)]
    public float[] OurCepstrum() => _ourCepstrum.Analyze(_speech.AsSpan(0, (Frames - 1) * Hop));

    [BenchmarkCategory("Mel cepstrum")]
    [Benchmark(OperationsPerInvoke = Frames)]
    public List<float[]> NWavesCepstrum() => _theirCepstrum.ComputeFrom(_speech, 0, TheirEnd);

    [BenchmarkCategory("LPC")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Frames)]
    public void OurLpc()
    {
        for (int frame = 0; frame < Frames; frame++)
        {
            _ourPrediction.Fit(_speech, CentreOf(frame), _predictor);
        }
    }

    [BenchmarkCategory("LPC")]
    [Benchmark(OperationsPerInvoke = Frames)]
    public List<float[]> NWavesLpc() => _theirPrediction.ComputeFrom(_speech, 0, TheirEnd);

    [BenchmarkCategory("LPC and LSF")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Frames)]
    public void OurLsf()
    {
        for (int frame = 0; frame < Frames; frame++)
        {
            _ourLsf.Analyze(_speech, CentreOf(frame), _lsf);
        }
    }

    [BenchmarkCategory("LPC and LSF")]
    [Benchmark(OperationsPerInvoke = Frames)]
    public void NWavesLsf()
    {
        foreach (float[] predictor in NWavesLpc())
        {
            // The extractor puts the prediction error in the place of the leading 1.
            predictor[0] = 1;
            Lpc.ToLsf(predictor, _lsf);
        }
    }

    [BenchmarkCategory("MDCT")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Frames)]
    public void OurMdct()
    {
        foreach (float[] frame in _frames)
        {
            _ourMdct.Forward(frame, _spectrum);
        }
    }

    [BenchmarkCategory("MDCT")]
    [Benchmark(OperationsPerInvoke = Frames)]
    public void NWavesMdct()
    {
        foreach (float[] frame in _frames)
        {
            TensorPrimitives.Multiply(frame, _sineWindow, _windowed);
            _theirMdct.Direct(_windowed, _spectrum);
        }
    }

    private static int CentreOf(int frame) => (frame * Hop) + (WindowLength / 2);

    private static float[] Interleave(float[][] frames) =>
        [.. Enumerable.Range(0, FftLength).SelectMany(n => frames.Select(frame => frame[n]))];
}
