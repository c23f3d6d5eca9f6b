using System.Text.Json;
using UnitSelect.Engine.Output;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>A test's description as JSON.</summary>
internal static class TestFile
{
    public static void Write(Stream stream, ListeningTest test) => JsonReport.Write(stream, json =>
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
        });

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

    private static ListeningTest Read(JsonElement json)
    {
        FormatVersion.Check(json);
        var test = new ListeningTest(
            json.Text("name"),
            json.Member("created").GetDateTimeOffset(),
            json.Member("seed").GetInt32(),
            json.List("sentences", 1, TestLimits.Sentences, sentence =>
                sentence.Line("a sentence", TestLimits.SentenceLength)
            ),
            json.List("systems", 2, TestLimits.Systems, system => new TestedSystem(
                system.Text("name"),
                system.Text("voice"),
                system.Text("weights"),
                system.Text("repairs")
            )),
            json.List("naturals", 0, TestLimits.Naturals, name =>
                name.GetString() ?? throw new InvalidDataException("a natural recording has no name")
            ),
            []
        );
        return test with
        {
            Checksums = json.List("checksums", test.SampleCount, test.SampleCount, checksum => checksum.GetUInt32()),
        };
    }
}
