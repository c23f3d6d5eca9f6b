using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// A filter that glides towards each <see cref="SpectrumChange"/> that it is given. Its response is 1 + C(z), where C
/// is the causal cepstrum of the change: for a few decibels that is the minimum-phase filter exp C(z), which delays
/// nothing. At rest it passes samples on untouched. Not thread-safe.
/// </summary>
internal sealed class SpectrumFilter
{
    private const int Order = UnitFeatures.CepstrumOrder;
    private const double ResponseSeconds = 0.003;
    private const double LeadSeconds = 0.018;
    private const double GlideSeconds = 0.025;

    // A change of fewer codes than this cannot be heard.
    private const float RestingChange = 0.25f;

    private readonly int _sampleRate;
    private readonly float[] _change = new float[Order];
    private readonly int[] _rows = [.. Enumerable.Range(0, Order)];

    // The tap for the oldest sample comes first, as that sample does in the input.
    private readonly float[] _taps;

    // The input keeps enough of the earlier blocks in front of the current one to fill the taps.
    private readonly float[] _input;
    private readonly float[] _filtered;
    private readonly short[] _output;
    private float[]? _responses;
    private bool _isActive;

    public SpectrumFilter(int sampleRate, int longestBlock)
    {
        _sampleRate = sampleRate;
        int granules = (int)Math.Ceiling(ResponseSeconds * sampleRate / RowSum.Granule);
        _taps = new float[granules * RowSum.Granule];
        _input = new float[_taps.Length - 1 + longestBlock];
        _filtered = new float[longestBlock];
        _output = new short[longestBlock];
    }

    /// <summary>How many samples ahead a change should be given, to make up for the glide.</summary>
    public int Lead => (int)(LeadSeconds * _sampleRate);

    public void Reset()
    {
        Array.Clear(_change);
        Array.Clear(_input);
        _isActive = false;
    }

    /// <summary>Filters the next samples. The result is valid until the next call.</summary>
    public ReadOnlySpan<short> Apply(ReadOnlySpan<short> samples, scoped in SpectrumChange wanted)
    {
        int history = _taps.Length - 1;
        Glide(wanted, samples.Length);

        // At rest, only the samples that become the next block's history are needed.
        int unneeded = _isActive ? 0 : Math.Max(0, samples.Length - history);
        Pcm16.ToFloat(samples[unneeded..], _input.AsSpan(history + unneeded));
        ReadOnlySpan<short> result = _isActive ? Filter(samples.Length) : samples;
        _input.AsSpan(samples.Length, history).CopyTo(_input);
        return result;
    }

    // Moves the change towards the wanted one, and comes to rest once none is wanted and what is left is inaudible.
    private void Glide(in SpectrumChange wanted, int samples)
    {
        bool isWanted = wanted[..].ContainsAnyExcept((sbyte)0);
        if (!isWanted && !_isActive)
        {
            return;
        }

        float share = samples / (float)(samples + (GlideSeconds * _sampleRate));
        _isActive = isWanted;
        for (int k = 0; k < Order; k++)
        {
            _change[k] += share * (wanted[k] - _change[k]);
            _isActive |= Math.Abs(_change[k]) >= RestingChange;
        }

        if (!_isActive)
        {
            Array.Clear(_change);
        }
    }

    private ReadOnlySpan<short> Filter(int length)
    {
        // The taps are C(z), with 1 added at the newest sample.
        _responses ??= Responses();
        RowSum.Compute(_responses, _rows, _change, _taps);
        _taps[^1] += 1;

        Span<float> filtered = _filtered.AsSpan(0, length);
        CrossCorrelation.Compute(_input.AsSpan(0, _taps.Length - 1 + length), _taps, filtered);
        Pcm16.FromFloat(filtered, _output);
        return _output.AsSpan(0, length);
    }

    // Each coefficient has a row of taps for a change of one code. The row is the cosine transform, over linear
    // frequency, of the log magnitude that the coefficient stands for.
    private float[] Responses()
    {
        const float NepersPerDecibel = 0.115129f;
        const float NepersPerCode = NepersPerDecibel / UnitFeatures.CodesPerCepstralDecibel;
        int bins = 2 * _taps.Length;
        float[] responses = new float[Order * _taps.Length];
        float[] cosines = new float[_taps.Length];
        for (int bin = 0; bin < bins; bin++)
        {
            float frequency = (bin + 0.5f) / bins;
            for (int n = 0; n < cosines.Length; n++)
            {
                cosines[^(n + 1)] = (n == 0 ? 1 : 2) * MathF.Cos(MathF.PI * frequency * n) / bins;
            }

            double band = MelBands.PlaceOf(frequency * _sampleRate / 2, _sampleRate, MelCepstrum.BandCount);
            float place = (float)Math.Clamp((band + 0.5) / MelCepstrum.BandCount, 0, 1);
            for (int k = 0; k < Order; k++)
            {
                float nepers = NepersPerCode * MathF.Sqrt(2) * MathF.Cos(MathF.PI * (k + 1) * place);
                Span<float> row = responses.AsSpan(k * _taps.Length, _taps.Length);
                TensorPrimitives.MultiplyAdd(cosines, nepers, row, row);
            }
        }

        return responses;
    }
}
