namespace UnitSelect.Tests.Support;

/// <summary>
/// Made-up English sentences, and Festvox corpora of them in the voice of <see cref="FormantSpeaker"/>. No word has zh
/// or oy.
/// </summary>
internal static class SyntheticCorpus
{
    private static readonly string[][] Slots =
    [
        ["The", "A", "My", "Your", "That", "Each", "Our", "One"],
        ["young", "quiet", "huge", "thin", "good", "brown", "cheerful", "heavy", "small", "blue", "famous"],
        ["judge", "farmer", "child", "woman", "singer", "doctor", "sheep", "cook", "mother", "zebra", "king"],
        ["took", "found", "pushed", "saw", "chose", "moved", "bought", "likes", "gave", "watches"],
        ["the", "some", "three", "those", "five", "his"],
        ["books", "apples", "houses", "things", "boats", "oranges", "shoes", "papers", "dogs", "keys"],
        [".", ".", " today.", " again.", ", and left.", ", then ran home.", " at noon.", ", as we know."],
    ];

    public static string[] Sentences(int count, int seed)
    {
        var random = new Random(seed);
        string Pick(string[] words) => words[random.Next(words.Length)];
        return
        [
            .. Enumerable.Range(0, count).Select(_ => string.Join(' ', Slots[..^1].Select(Pick)) + Pick(Slots[^1])),
        ];
    }

    public static string Id(int index) => $"s{index:000}";

    public static string WavPath(string folder, int index) => Path.Combine(folder, "wav", $"{Id(index)}.wav");

    /// <summary>
    /// Sentence i is said with seed i. <paramref name="alter"/> gets that index and the samples. Returns the folder.
    /// </summary>
    public static string Write(
        string folder,
        IReadOnlyList<string> sentences,
        Func<int, short[], short[]>? alter = null
    )
    {
        Directory.CreateDirectory(Path.Combine(folder, "wav"));
        Directory.CreateDirectory(Path.Combine(folder, "etc"));
        File.WriteAllLines(
            Path.Combine(folder, "etc", "txt.done.data"),
            sentences.Select((text, i) => $"( {Id(i)} \"{text}\" )")
        );
        for (int i = 0; i < sentences.Count; i++)
        {
            short[] samples = new FormantSpeaker(sentences[i], i).Samples;
            using FileStream file = File.Create(WavPath(folder, i));
            var writer = AudioWriter.Wav(file, FormantSpeaker.Rate);
            writer.Write(alter?.Invoke(i, samples) ?? samples);
            writer.Finish();
        }

        return folder;
    }
}
