using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>
/// Each file in Cases is named TAG[.TOPIC].OUTPUT.txt, and holds pairs of lines: a text, and what it must give.
/// </summary>
public sealed class CaseFileTests
{
    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    private static string Folder => Path.Combine(AppContext.BaseDirectory, "Text", "Cases");

    [Theory]
    [MemberData(nameof(Files))]
    public void TextGivesWhatTheFileExpects(string file)
    {
        string[] name = file.Split('.');
        LanguagePack pack = BuiltInPacks.Find(name[0])!;
        string Ipa(string text, StageKind? detail) =>
            string.Join(
                " ‖ ",
                UtteranceReader
                    .ReadAll(text, pack, detail)
                    .Select(utterance => Transcription.Ipa(utterance, pack.Phones))
            );
        string[][] pairs =
        [
            .. File.ReadLines(Path.Combine(Folder, file)).Where(line => line is not ("" or ['#', ..])).Chunk(2),
        ];
        Assert.NotEmpty(pairs);
        Assert.All(pairs, pair => Assert.Equal(
                pair[1],
                name[^2] switch
                {
                    "words" => pack.WordsOf(pair[0]),
                    "phones" => pack.PhonesOf(pair[0]),
                    "ipa" => Ipa(pair[0], null),
                    "allophones" => Ipa(pair[0], StageKind.Allophones),
                    _ => throw new InvalidOperationException($"{file} names no output."),
                }
            ));
    }
}
