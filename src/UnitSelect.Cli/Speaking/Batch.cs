using UnitSelect.Cli.Outputs;
using UnitSelect.Files;

namespace UnitSelect.Cli.Speaking;

/// <summary>A <see cref="BatchList"/> and where its audio is to go.</summary>
/// <param name="InputFormat">A value of --input, or null.</param>
/// <param name="Extension">That of the audio files, with its dot.</param>
internal sealed record Batch(string ListPath, string? InputFormat, string Folder, string Extension)
{
    /// <summary>
    /// Reads the whole list and claims every output, so that any fault comes before the first is written.
    /// </summary>
    public (SpeechInput Input, OutputFile Output)[] Claim(OutputGuard guard, Action<string> tell) =>
        [
            .. from entry in BatchList.Read(ListPath, tell)
            let output = guard.Claim(Path.Combine(Folder, entry.Id + Extension), OutputKind.Audio)
            select (InputOf(entry.Text, output), output),
        ];

    // Phones do not fit on a line, so the list names their files, from its own folder.
    private SpeechInput InputOf(string text, OutputFile output) =>
        InputFormat is PhoneInput.Pho or PhoneInput.Labels
            ? PhoneInput.OfFile(Path.Combine(Path.GetDirectoryName(ListPath) ?? "", text), InputFormat)
            : new SpeechInput([text], $"{ListPath}, the text of {Path.GetFileName(output.Path)}", InputFormat);
}
