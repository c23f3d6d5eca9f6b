using System.Text.Json;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>
/// A system to test. What is null stays as the voice is served; <paramref name="Weights"/> and
/// <paramref name="Repairs"/> are TOML.
/// </summary>
internal sealed record SystemRequest(string Name, ServedVoice Voice, string? Preset, string? Weights, string? Repairs);

/// <summary>
/// What an organiser asks for. <paramref name="OwnRecordings"/> is how many natural ones to take from the first
/// system's voice.
/// </summary>
internal sealed record TestRequest(
    string Name,
    string[] Sentences,
    SystemRequest[] Systems,
    int OwnRecordings,
    (string Name, byte[] Wav)[] Uploads
)
{
    /// <exception cref="InvalidDataException">It is malformed, or passes a limit.</exception>
    /// <exception cref="RefusalException">A voice is unknown.</exception>
    public static TestRequest Read(JsonElement json, VoiceCatalog voices, int longestSentence)
    {
        var request = new TestRequest(
            json.Member("name").Line("the test's name", TestLimits.NameLength),
            json.List("sentences", 1, TestLimits.Sentences, sentence => sentence.Line("a sentence", longestSentence)),
            json.List("systems", 2, TestLimits.Systems, system => ReadSystem(system, voices)),
            json.Optional("own_recordings")?.Whole("the number of the voice's recordings", 0, TestLimits.Naturals) ?? 0,
            json.Optional("uploads")?.Items("uploads", 0, TestLimits.Naturals, ReadUpload) ?? []
        );
        return request.Fault() is { } fault ? throw new InvalidDataException(fault) : request;
    }

    private static (string Name, byte[] Wav) ReadUpload(JsonElement json) =>
        (json.Member("name").Line("a file's name", TestLimits.NameLength), json.Member("wav").GetBytesFromBase64());

    private static SystemRequest ReadSystem(JsonElement json, VoiceCatalog voices)
    {
        string? Toml(string name) =>
            json.Optional(name)?.GetString() is var toml && toml?.Length > TestLimits.TomlLength
                ? throw new InvalidDataException($"{name} are limited to {TestLimits.TomlLength} characters")
                : toml;

        string? preset = json.Optional("preset")?.GetString();
        return preset is null || Weights.PresetNames.Contains(preset)
            ? new SystemRequest(
                json.Member("name").Line("a system's name", TestLimits.NameLength),
                voices.Choose(json.Optional("voice")?.GetString()),
                preset,
                Toml("weights"),
                Toml("repairs")
            )
            : throw new InvalidDataException($"the presets are {string.Join(", ", Weights.PresetNames)}");
    }

    private static string? Repeated(IEnumerable<string> names) =>
        names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key;

    private string? Fault()
    {
        int naturals = OwnRecordings + Uploads.Length,
            steps = naturals + (Sentences.Length * Systems.Length * (Systems.Length + 1) / 2);
        return Repeated(Sentences) is { } sentence ? $"the sentence {RefusalException.Quote(sentence)} is given twice"
            : Repeated(Systems.Select(system => system.Name).Append(ListeningTest.NaturalName)) is { } name
                ? $"the name {RefusalException.Quote(name)} is taken; give each system its own"
            : naturals > TestLimits.Naturals ? $"a test has at most {TestLimits.Naturals} natural recordings"
            : steps > TestLimits.Steps
                ? $"each listener would have {steps} steps, and the limit is {TestLimits.Steps}; use fewer sentences or systems"
            : null;
    }
}
