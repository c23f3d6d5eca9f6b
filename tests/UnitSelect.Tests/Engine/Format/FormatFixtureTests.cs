using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using NAudio.Wave;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// Voices that an earlier build wrote must still open and speak. Until format 1 is released, a deliberate change rewrites them:
/// <c>UNITSELECT_WRITE_FIXTURES=1 dotnet test --filter FormatFixtureTests</c>. After that, add fixtures and keep these.
/// </summary>
public sealed class FormatFixtureTests
{
    private const string Text = "The king took 5 dogs.";

    private static readonly string[] Sentences = ["The cook took five keys.", "The dogs sing.", "Give the king books."];

    [Theory]
    [InlineData("plain-1", false)]
    [InlineData("compact-1", true)]
    public void AStoredVoiceVerifiesAndSpeaksAsItDid(string name, bool compact)
    {
        string stem = Environment.GetEnvironmentVariable("UNITSELECT_WRITE_FIXTURES") == "1" ? Write(name, compact) : Path.Combine(AppContext.BaseDirectory, "Engine/Format/Fixtures", name);
        CliRun.Ok("verify", $"{stem}.usv");
        using Voice voice = Voice.Open($"{stem}.usv");
        var spoken = Spoken.By(voice, Text);
        Assert.Equal(File.ReadAllText($"{stem}.txt"), Units(spoken));

        using var wav = new WaveFileReader($"{stem}.wav");
        byte[] bytes = new byte[wav.Length];
        wav.ReadExactly(bytes);
        short[] expected = Spoken.FromBytes(bytes);
        Assert.Equal(expected.Length, spoken.Samples.Length);
        Assert.InRange(Spoken.Decibels(expected), 50, 85);
        Assert.InRange(expected.Zip(spoken.Samples, (x, y) => Math.Abs(x - y)).Max(), 0, 8);
    }

    private static string Units(Spoken spoken) => $"{string.Join(' ', spoken.Units.Select(unit => unit.Unit))}\n";

    // Into the source tree. The language is English without its dictionary and letter-to-sound model.
    private static string Write(string name, bool compact, [CallerFilePath] string source = "")
    {
        string here = Path.GetDirectoryName(source)!, stem = Path.Combine(here, "Fixtures", name);
        using var folder = new TemporaryFolder();
        foreach (string file in Directory.GetFiles(Path.Combine(here, "../../../../languages/en"), "*.txt"))
        {
            File.Copy(file, folder[$"pack/{Path.GetFileName(file)}"]);
        }

        File.AppendAllLines(folder["pack/lexicon.txt"], Regex.Matches(string.Concat(Sentences).ToLowerInvariant(), "[a-z]+").Select(word => word.Value).Distinct()
            .Concat(Enumerable.Range('a', 26).Select(letter => $"{(char)letter}."))
            .Select(word => $"{word} {string.Join(' ', English.Pack.Pronunciations(word == "a." ? "ay" : word.TrimEnd('.'))[0].Select(Spelling))}"));
        CliRun.Ok(["build", SyntheticCorpus.Write(folder["corpus"], Sentences), "--language", folder["pack"], "-o", $"{stem}.usv", "--report", folder["report.html"], .. compact ? ["--compact"] : Array.Empty<string>()]);
        CliRun.Ok("speak", "-v", $"{stem}.usv", Text, "-o", $"{stem}.wav");
        using Voice voice = Voice.Open($"{stem}.usv");
        File.WriteAllText($"{stem}.txt", Units(Spoken.By(voice, Text)));
        return stem;
    }

    private static string Spelling(Segment segment) => English.Pack.Phones[segment.Phone].Name + (segment.Stress == Stress.Primary ? "1" : "");
}
