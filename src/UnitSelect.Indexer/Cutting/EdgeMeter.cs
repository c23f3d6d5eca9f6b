using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Cutting;

/// <summary>Measures the signal at cuts. Thread-safe.</summary>
internal sealed class EdgeMeter(int sampleRate, float medianHertz)
{
    // Over a wider band, most of the sixteen LSFs would lie above the formants.
    private const int HighestLsfRate = 16000;

    // The slope of the pitch is taken over this long on each side.
    private const double SlopeSeconds = 0.01;

    private readonly LsfAnalyzer _lsf = new(Math.Min(sampleRate, HighestLsfRate));
    private readonly Resampler? _narrower = sampleRate > HighestLsfRate ? new(sampleRate, HighestLsfRate) : null;

    public MeasuredEdge[] Measure(float[] signal, PitchMark[] cuts, UnitMeter meter)
    {
        float[] lsfSignal = _narrower?.Convert(signal) ?? signal;
        return Array.ConvertAll(cuts, cut => MeasureAt(cut, signal, lsfSignal, meter));
    }

    private MeasuredEdge MeasureAt(PitchMark cut, float[] signal, float[] lsfSignal, UnitMeter meter)
    {
        double time = (double)cut.Position / sampleRate;
        float[] lsf = new float[LsfAnalyzer.Order];
        _lsf.Analyze(lsfSignal, (int)Math.Round(time * Math.Min(sampleRate, HighestLsfRate)), lsf);

        float semitones = meter.Semitones(time);
        float before = meter.Semitones(Math.Max(0, time - SlopeSeconds));
        float after = meter.Semitones(time + SlopeSeconds);

        int period = (int)(sampleRate / (medianHertz * float.Exp2(semitones / 12)));
        float decibels = PeriodPower.Measure(signal, cut.Position, period);
        return new MeasuredEdge(lsf, semitones, Slope: (after - before) / 2, decibels, cut.Voiced);
    }
}
