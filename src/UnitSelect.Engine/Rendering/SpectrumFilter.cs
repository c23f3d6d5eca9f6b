using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using UnitSelect.Dsp;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>A change of the mel cepstra, in the codes of <see cref="UnitFeatures"/>.</summary>
[InlineArray(UnitFeatures.CepstrumOrder)]
internal struct SpectrumChange
{
    private sbyte _first;
}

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

    // In codes. A smaller change cannot be heard.
    private const float RestingChange = 0.25f;

    private readonly int _sampleRate;
    private readonly float[] _change = new float[Order];
    private readonly int[] _rows = [.. Enumerable.Range(0, Order)];

    // Oldest tap first, as the input is.
    private readonly float[] _taps;
    private readonly float[] _input;
    private readonly float[] _filtered;
    private readonly short[] _output;
    private float[]? _responses;
    private bool _isActive;

    public SpectrumFilter(int sampleRate, int longestBlock)
    {
        _sampleRate = sampleRate;
        _taps = new float[(int)Math.Ceiling(ResponseSeconds * sampleRate / RowSum.Granule) * RowSum.Granule];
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
        bool isActive = Glide(wanted, samples.Length);
        int unheeded = isActive ? 0 : Math.Max(0, samples.Length - history);
        Pcm16.ToFloat(samples[unheeded..], _input.AsSpan(history + unheeded));
        if (isActive)
        {
            _responses ??= Responses();
            RowSum.Compute(_responses, _rows, _change, _taps);
            _taps[^1] += 1;
            Span<float> filtered = _filtered.AsSpan(0, samples.Length);
            CrossCorrelation.Compute(_input.AsSpan(0, history + samples.Length), _taps, filtered);
            Pcm16.FromFloat(filtered, _output);
            samples = _output.AsSpan(0, samples.Length);
        }

        _input.AsSpan(samples.Length, history).CopyTo(_input);
        return samples;
    }

    // False if it is at rest.
    private bool Glide(in SpectrumChange wanted, int samples)
    {
        bool isWanted = wanted[..].ContainsAnyExcept((sbyte)0);
        if (!isWanted && !_isActive)
        {
            return false;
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

        return _isActive;
    }

    // A row of taps for one code of each coefficient: the cosine transform of its log magnitude over linear frequency.
    private float[] Responses()
    {
        const float NepersPerCode = 0.115129f / UnitFeatures.CodesPerCepstralDecibel;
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
