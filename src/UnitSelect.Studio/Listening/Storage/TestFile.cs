using System.Text.Json;
using UnitSelect.Engine.Output;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>A test's description as JSON.</summary>
internal static class TestFile
{
    public static void Write(Stream stream, ListeningTest test) =>
        JsonReport.Write(stream, json => WriteMembers(json, test));

    /// <exception cref="InputException">It is damaged, or of another format.</exception>
    public static ListeningTest Parse(byte[] file, string path)
    {
        try
        {
            return JsonMembers.Parse(file, Read);
        }
        catch (InvalidDataException fault)
        {
            throw InputException.In(path, fault.Message);
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, ListeningTest test)
    {
        FormatVersion.Write(json);
        json.WriteString("name", test.Name);
        json.WriteString("created", test.Created);
        json.WriteNumber("seed", test.Seed);
        json.WriteStrings("sentences", test.Sentences);
        json.WriteObjects("systems", test.Systems, system =>
        {
            json.WriteString("name", system.Name);
            json.WriteString("voice", system.Voice);
            json.WriteString("weights", system.Weights);
            json.WriteString("repairs", system.Repairs);
        });
        json.WriteStrings("naturals", test.Naturals);
        json.WriteList("checksums", test.Checksums, json.WriteNumberValue);
    }

    private static ListeningTest Read(JsonElement json)
    {
        FormatVersion.Check(json);
        var test = new ListeningTest(
            json.Text("name"),
            json.Member("created").GetDateTimeOffset(),
            json.Member("seed").GetInt32(),
            json.List("sentences", 1, TestLimits.Sentences, ReadSentence),
            json.List("systems", TestLimits.FewestSystems, TestLimits.Systems, ReadSystem),
            json.List("naturals", 0, TestLimits.Naturals, ReadNaturalName),
            Checksums: []
        );

        // How many checksums there must be follows from the rest.
        uint[] checksums = json.List("checksums", test.SampleCount, test.SampleCount, checksum => checksum.GetUInt32());
        return test with { Checksums = checksums };
    }

    private static string ReadSentence(JsonElement json) => json.Line("a sentence", TestLimits.SentenceLength);

    private static TestedSystem ReadSystem(JsonElement json) =>
        new(json.Text("name"), json.Text("voice"), json.Text("weights"), json.Text("repairs"));

    private static string ReadNaturalName(JsonElement json) =>
        json.GetString() ?? throw new InvalidDataException("a natural recording has no name");
}
