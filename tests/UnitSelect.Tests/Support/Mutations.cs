namespace UnitSelect.Tests.Support;

/// <summary>Seeded fuzzing of a text parser.</summary>
internal static class Mutations
{
    private static readonly string[] Insertions =
    [
        "\"",
        "\n",
        "|",
        ",",
        ";",
        "\t",
        " ",
        "(",
        ")",
        "[",
        "#",
        "\\",
        "/",
        ".",
        ":",
        "-",
        "0",
        "1e999",
        "99999999999",
        "é",
        "😀",
        "sep=",
    ];

    /// <summary>Asserts that damaged copies of the samples are read or refused, and that both happen.</summary>
    public static void AssertReadOrRefused(string[] samples, int trials, Action<string> read)
    {
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            string text = samples[trial % samples.Length];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1),
                    cut = Math.Min(text.Length - at, random.Next(4) == 0 ? random.Next(40) : random.Next(2));
                text = text.Remove(at, cut)
                    .Insert(at, random.Next(3) == 0 ? "" : Insertions[random.Next(Insertions.Length)]);
            }

            Exception? failure = Record.Exception(() => read(text));
            Assert.True(failure is null or InputException, $"{text}\n{failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, trials - 1);
    }
}
