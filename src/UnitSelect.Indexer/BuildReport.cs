using UnitSelect.Indexer.Reporting;

namespace UnitSelect;

/// <summary>A recording, or a stretch of one, that is not in the voice.</summary>
/// <param name="Id">Its path below the audio folder, without the extension.</param>
/// <param name="Reason">One of a few fixed phrases, by which recordings can be grouped.</param>
/// <param name="Detail">What is particular to this recording, if anything.</param>
/// <param name="Duration">How much audio is lost.</param>
public sealed record LeftOutRecording(string Id, string Reason, string? Detail, TimeSpan Duration);

/// <summary>What a build or a check learnt about a corpus. Immutable.</summary>
public sealed class BuildReport
{
    private readonly Findings _findings;

    internal BuildReport(CorpusReport details)
    {
        Details = details;
        _findings = details.Findings!;
        LeftOut =
        [
            .. details.LeftOut.Select(entry => new LeftOutRecording(
                entry.Id,
                entry.Reason,
                entry.Detail,
                TimeSpan.FromSeconds(entry.Seconds)
            )),
        ];
        GuessedWords = [.. _findings.Text.Guesses.Select(guess => guess.Word)];
        MissingPhones = _findings.Coverage?.MissingPhones ?? [];
    }

    /// <summary>How many recordings are usable.</summary>
    public int UsedRecordings => _findings.Recordings;

    /// <summary>The length of the usable recordings.</summary>
    public TimeSpan UsedDuration => TimeSpan.FromSeconds(_findings.Seconds);

    /// <summary>Every recording that is not used.</summary>
    public IReadOnlyList<LeftOutRecording> LeftOut { get; }

    /// <summary>Which transcripts were read and how, as lines to show.</summary>
    public IReadOnlyList<string> Transcripts => Details.Sources;

    /// <summary>What is doubtful about the corpus or the lexicon as a whole, as sentences to show.</summary>
    public IReadOnlyList<string> Warnings => Details.Warnings;

    /// <summary>The words that no lexicon lists, the commonest first.</summary>
    public IReadOnlyList<string> GuessedWords { get; }

    /// <summary>The names of the language's phones that no recording has.</summary>
    public IReadOnlyList<string> MissingPhones { get; }

    internal CorpusReport Details { get; }

    /// <summary>The whole report as one page that needs no other file. It holds some of the speaker's audio.</summary>
    public string ToHtml() => ReportPage.Format(Details);
}
