using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Reporting;

/// <summary>A word of a recording: its times in seconds, and how well it fits the audio, 0 at best.</summary>
internal sealed record AlignedWord(string Spelling, double Start, double End, double Score);

/// <summary>The word of a recording that fits its audio worst, in an excerpt that is short enough to embed.</summary>
/// <param name="Id">The recording.</param>
/// <param name="Text">Its transcript.</param>
/// <param name="Worst">One of <paramref name="Words"/>.</param>
/// <param name="Words">Those that begin in the excerpt.</param>
/// <param name="Start">Where the excerpt begins in the recording, in seconds.</param>
/// <param name="Samples">The excerpt.</param>
/// <param name="SampleRate">In hertz.</param>
internal sealed record DoubtfulAlignment(
    string Id,
    string Text,
    AlignedWord Worst,
    AlignedWord[] Words,
    double Start,
    short[] Samples,
    int SampleRate
)
{
    private const int Listed = 10;
    private const double LongestExcerpt = 8;

    /// <summary>
    /// The worst first. Recordings that were labelled from files have no scores, and are never among them.
    /// </summary>
    public static DoubtfulAlignment[] Among(IEnumerable<LabelledRecording> recordings) =>
        [
            .. recordings
                .Select(recording => (Recording: recording, Score: WordsOf(recording).Min(word => word.Score)))
                .Where(scored => scored.Score < 0)
                .OrderBy(scored => scored.Score)
                .Take(Listed)
                .Select(scored => Of(scored.Recording)),
        ];

    // The mean includes one perfect phone, so that a slurred "a" does not outrank a whole misread word.
    private static IEnumerable<AlignedWord> WordsOf(LabelledRecording recording) =>
        recording
            .Phones.Where(phone => phone.Word >= 0)
            .GroupBy(phone => phone.Word)
            .Select(phones => new AlignedWord(
                recording.Words[phones.Key].Spelling,
                phones.First().Start,
                phones.Last().End,
                phones.Sum(phone => phone.Score) / (phones.Count() + 1)
            ));

    private static DoubtfulAlignment Of(LabelledRecording recording)
    {
        AlignedWord[] words = [.. WordsOf(recording)];
        AlignedWord worst = words.MinBy(word => word.Score)!;
        short[] samples = recording.Audio.Samples;
        int rate = recording.Audio.SampleRate;
        double latestStart = Math.Max(0, recording.Audio.Seconds - LongestExcerpt);
        double start = Math.Clamp(worst.Start - (LongestExcerpt / 2), 0, latestStart);
        double end = start + LongestExcerpt;
        return new DoubtfulAlignment(
            recording.Audio.Id,
            recording.Audio.Text,
            worst,
            Array.FindAll(words, word => word.Start >= start && word.Start <= end),
            start,
            samples[(int)(start * rate)..(int)Math.Min(samples.Length, end * rate)],
            rate
        );
    }
}
