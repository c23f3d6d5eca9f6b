using System.Text.Json;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>
/// A system to test. What is null stays as the voice is served; <paramref name="Weights"/> and
/// <paramref name="Repairs"/> are TOML.
/// </summary>
internal sealed record SystemRequest(string Name, ServedVoice Voice, string? Preset, string? Weights, string? Repairs);

/// <summary>A natural recording that the organiser has sent.</summary>
internal sealed record Upload(string Name, byte[] Wav);

/// <summary>
/// What an organiser asks for. <paramref name="OwnRecordings"/> is how many natural ones to take from the first
/// system's voice.
/// </summary>
internal sealed record TestRequest(
    string Name,
    string[] Sentences,
    SystemRequest[] Systems,
    int OwnRecordings,
    Upload[] Uploads
)
{
    /// <exception cref="InvalidDataException">It is malformed, or passes a limit.</exception>
    /// <exception cref="RefusalException">A voice is unknown.</exception>
    public static TestRequest Read(JsonElement json, VoiceCatalog voices, int longestSentence)
    {
        var request = new TestRequest(
            json.Member("name").Line("the test's name", TestLimits.NameLength),
            json.List("sentences", 1, TestLimits.Sentences, sentence => sentence.Line("a sentence", longestSentence)),
            json.List("systems", TestLimits.FewestSystems, TestLimits.Systems, system => ReadSystem(system, voices)),
            json.Optional("own_recordings")?.Whole("the number of the voice's recordings", 0, TestLimits.Naturals) ?? 0,
            json.Optional("uploads")?.Items("uploads", 0, TestLimits.Naturals, ReadUpload) ?? []
        );
        request.CheckNames();
        request.CheckSize();
        return request;
    }

    private static Upload ReadUpload(JsonElement json) =>
        new(json.Member("name").Line("a file's name", TestLimits.NameLength), json.Member("wav").GetBytesFromBase64());

    private static SystemRequest ReadSystem(JsonElement json, VoiceCatalog voices)
    {
        string? preset = json.Optional("preset")?.GetString();
        if (preset is not null && !Weights.PresetNames.Contains(preset))
        {
            throw new InvalidDataException($"the presets are {string.Join(", ", Weights.PresetNames)}");
        }

        return new SystemRequest(
            json.Member("name").Line("a system's name", TestLimits.NameLength),
            voices.Choose(json.Optional("voice")?.GetString()),
            preset,
            ReadToml(json, "weights"),
            ReadToml(json, "repairs")
        );
    }

    private static string? ReadToml(JsonElement json, string name)
    {
        string? toml = json.Optional(name)?.GetString();
        if (toml?.Length > TestLimits.TomlLength)
        {
            throw new InvalidDataException($"{name} are limited to {TestLimits.TomlLength} characters");
        }

        return toml;
    }

    // Null if they all differ, in any case.
    private static string? FirstRepeated(IEnumerable<string> names) =>
        names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key;

    private void CheckNames()
    {
        if (FirstRepeated(Sentences) is { } sentence)
        {
            throw new InvalidDataException($"the sentence {RefusalException.Quote(sentence)} is given twice");
        }

        IEnumerable<string> names = Systems.Select(system => system.Name).Append(ListeningTest.NaturalName);
        if (FirstRepeated(names) is { } name)
        {
            throw new InvalidDataException(
                $"the name {RefusalException.Quote(name)} is taken; give each system its own"
            );
        }
    }

    private void CheckSize()
    {
        int naturals = OwnRecordings + Uploads.Length;
        if (naturals > TestLimits.Naturals)
        {
            throw new InvalidDataException($"a test has at most {TestLimits.Naturals} natural recordings");
        }

        int ratings = naturals + (Sentences.Length * Systems.Length);
        int comparisons = Sentences.Length * Systems.Length * (Systems.Length - 1) / 2;
        int steps = ratings + comparisons;
        if (steps > TestLimits.Steps)
        {
            throw new InvalidDataException(
                $"each listener would have {steps} steps, and the limit is {TestLimits.Steps}; "
                    + "use fewer sentences or systems"
            );
        }
    }
}
