using UnitSelect.Tests.Support;
using UnitSelect.Text.Normalizing;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class OddTextTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("?! ...", "nothing to say")]
    [InlineData("yes 😀 да", "left out: 😀да")]
    [InlineData("yes\a\u009Cno", "left out: <U+0007><U+009C>")]
    [InlineData("\e[1;31myes\e[0m", "left out: <U+001B>")]
    [InlineData("ye\u200Bs \u202Eno", "left out: <U+200B><U+202E>")]
    public void EveryWayInWarnsWithoutControlCharacters(string text, string warning) => Assert.All(RunAll(text), run =>
        {
            Assert.Contains(warning, run.Error);
            Assert.DoesNotMatch(@"[\p{C}-[\n\p{Cs}]]", run.Error);
        });

    [Theory]
    [InlineData("ab")]
    [InlineData("77")]
    [InlineData("a-")]
    [InlineData("..")]
    public void AMegabyteWithoutASpaceIsCutShort(string pair) =>
        Assert.All(RunAll(string.Concat(Enumerable.Repeat(pair, 500_000))), run =>
        {
            Assert.Contains($"{1_000_000 - Scanner.MaxRun} characters were left out", run.Error);
            Assert.InRange(run.Bytes.Length, 0, 300 * sizeof(short) * test.Voice.SampleRate);
        });

    [Fact]
    public void AStreamTellsWhatItLeftOutAndTheNextStartsAfresh()
    {
        var synthesizer = new Synthesizer(test.Voice);
        using (SpeechStream stream = synthesizer.Start($"Yes \ud83d 語 {new string('.', Scanner.MaxRun + 7)} \e["))
        {
            Assert.NotEmpty(Spoken.Drain(stream, 4096));
            Assert.Equal(
                [
                    "input: these characters have no reading and were left out: \uFFFD語\e",
                    "input: 7 characters were left out of words or numbers too long to say",
                ],
                stream.Warnings
            );
        }

        using SpeechStream next = synthesizer.Start("Yes.");
        Assert.Equal(Spoken.By(test.Voice, "Yes.").Samples, Spoken.Drain(next, 4096));
        Assert.Empty(next.Warnings);
    }

    private CliRun[] RunAll(string text)
    {
        CliRun batch = CliRun.Ok(
            "speak",
            "-v",
            test.Path,
            "--batch",
            _folder.Write("list", $"fine|Yes.\nodd|{text}"),
            "--out-dir",
            _folder["out"]
        );
        Assert.Matches(@"\A(warning: .*odd\.wav: .*\n)+\z", batch.Error);
        return
        [
            batch,
            CliRun.Ok("speak", "-v", test.Path, text, "-o", "-"),
            CliRun.Ok("speak", "-v", test.Path, "-f", _folder.Write("text", text), "-o", "-"),
            CliRun.WithInput(text, "phonemize"),
        ];
    }
}
