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
        float[] band = _narrower?.Convert(signal) ?? signal;
        return Array.ConvertAll(cuts, cut =>
        {
            double time = (double)cut.Position / sampleRate;
            float[] lsf = new float[LsfAnalyzer.Order];
            _lsf.Analyze(band, (int)Math.Round(time * Math.Min(sampleRate, HighestLsfRate)), lsf);

            float semitones = meter.Semitones(time);
            float slope =
                (meter.Semitones(time + SlopeSeconds) - meter.Semitones(Math.Max(0, time - SlopeSeconds))) / 2;
            int period = (int)(sampleRate / (medianHertz * float.Exp2(semitones / 12)));
            return new MeasuredEdge(
                lsf,
                semitones,
                slope,
                PeriodPower.Measure(signal, cut.Position, period),
                cut.Voiced
            );
        });
    }
}
