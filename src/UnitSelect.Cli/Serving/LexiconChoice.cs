using UnitSelect.Cli.Terminals;
using UnitSelect.Server.Settings;

namespace UnitSelect.Cli.Serving;

/// <summary>Gives each served voice its lexicon: NAME=FILE is for one voice, and FILE for all the others.</summary>
internal static class LexiconChoice
{
    // No voice has an empty name.
    private const string AllOthers = "";

    /// <exception cref="UsageException">A name is no voice's, or a voice would get two lexicons.</exception>
    public static VoiceSource[] Assign(string[] arguments, VoiceSource[] voices)
    {
        var pathsByName = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string argument in arguments)
        {
            string name = ServeArguments.NameIn(argument, out string path) ?? AllOthers;
            RequireVoice(name, voices);
            UsageException.ThrowIf(
                !pathsByName.TryAdd(name, path),
                "A voice takes one --lexicon. Give each voice its own with --lexicon NAME=FILE."
            );
        }

        string? shared = pathsByName.GetValueOrDefault(AllOthers);
        return Array.ConvertAll(voices, voice =>
            voice with
            {
                Lexicon = pathsByName.GetValueOrDefault(voice.Name) ?? shared,
            }
        );
    }

    private static void RequireVoice(string name, VoiceSource[] voices)
    {
        string[] names = Array.ConvertAll(voices, voice => voice.Name);
        UsageException.ThrowIf(
            name != AllOthers && !names.Contains(name, StringComparer.OrdinalIgnoreCase),
            $"--lexicon is for '{name}', but the voices are {string.Join(", ", names)}."
        );
    }
}
