using UnitSelect.Tuning;
using UnitSelect.Tuning.Reports;

namespace UnitSelect;

/// <summary>
/// What a tuning run found. Scores are of recordings that were not tuned on, and lower is better. Immutable.
/// </summary>
public sealed class TuningReport
{
    private readonly string _voiceName;
    private readonly int _sampleRate;

    internal TuningReport(TuningResult details, string voiceName, int sampleRate)
    {
        Details = details;
        _voiceName = voiceName;
        _sampleRate = sampleRate;
    }

    /// <summary>The tuned weights if they are better, or else those that it started from, with the pins.</summary>
    public Weights Weights => Details.Weights;

    /// <summary>Whether the whole 95% confidence interval of the change in score shows a gain.</summary>
    public bool IsBetter => Details.IsBetter;

    /// <summary>The score of the starting weights.</summary>
    public double ScoreBefore => Details.Comparisons[0].First;

    /// <summary>The score of the best weights that were found.</summary>
    public double ScoreAfter => Details.Comparisons[0].Second;

    /// <summary>How many trials were made, counting those of a search that was resumed.</summary>
    public int Trials => Details.History[^1].Trials;

    internal TuningResult Details { get; }

    /// <summary>The whole report as one page that needs no other file, with audio from before and after.</summary>
    public string ToHtml() => HtmlReport.Format(Details, _voiceName, _sampleRate);
}
