using System.Text;
using System.Text.RegularExpressions;

namespace UnitSelect.Files;

/// <summary>A kind of file that a command writes, and how one from any release starts.</summary>
/// <param name="Name">Follows "it is not" in a message.</param>
/// <param name="Opening">
/// Gives the pattern of the first bytes, read as Latin-1. It is a function, so that only the patterns in use are made.
/// </param>
/// <param name="MayBeUsersWork">
/// Whether a file that starts so may still be a recording, or have been corrected by hand. Only a
/// <see cref="Seal"/> then tells that it is as a command left it.
/// </param>
internal sealed partial record OutputKind(string Name, Func<Regex> Opening, bool MayBeUsersWork = false)
{
    private const int OpeningBytes = 1024;

    public static OutputKind Voice { get; } = new("a voice", VoiceOpening) { Extension = ".usv" };

    public static OutputKind Report { get; } = new("one of our reports", ReportOpening) { Extension = ".html" };

    public static OutputKind Audio { get; } =
        new("audio as 'speak' writes it", AudioOpening, MayBeUsersWork: true) { Extension = ".wav" };

    public static OutputKind Trace { get; } = new("a trace or timings", TraceOpening);

    public static OutputKind Labels { get; } = new("labels as we write them", LabelsOpening, MayBeUsersWork: true);

    public static OutputKind Weights { get; } = new("weights from 'tune'", WeightsOpening, MayBeUsersWork: true);

    public static OutputKind Dictionary { get; } = new("a compiled dictionary", DictionaryOpening);

    public static OutputKind Model { get; } = new("a letter-to-sound model", ModelOpening);

    public static OutputKind HomographModel { get; } = new("a homograph model", HomographModelOpening);

    // Null for a kind whose files have no extension of their own.
    private string? Extension { get; init; }

    /// <summary>The first bytes of a file, as <see cref="Matches"/> takes them.</summary>
    public static string ReadOpening(string path)
    {
        byte[] bytes = InputFile.Read(path, stream => new BinaryReader(stream).ReadBytes(OpeningBytes));
        return Encoding.Latin1.GetString(bytes);
    }

    /// <summary>Whether a file that starts so looks like one of this kind.</summary>
    public bool Matches(string opening) => Opening().IsMatch(opening);

    public bool HasOwnExtension(string path) =>
        Extension is not null && path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\AUSVOICE\x1a")]
    private static partial Regex VoiceOpening();

    [GeneratedRegex(
        @"\A<!DOCTYPE html>\s<html lang=""en"">\s<meta [^\n]*\n<meta [^\n]*\n<title>[^\n]*\n<style>\s:root "
    )]
    private static partial Regex ReportOpening();

    [GeneratedRegex(
        """
            \A RIFF .{4} WAVEfmt\x20 (
                \x10\0\0\0 \x01\0 \x01\0 .{10} \x10\0 data      # Mono 16-bit PCM, with no other chunk
              | \x12\0\0\0 .. \x01\0 .{14} fact                 # Mono in another coding
            )
            | \A (?! RIF[FX] | RF64 | FORM | fLaC | OggS | ID3 | USVOICE | PK\x03 | \x1f\x8b | .{4}U\0n\0i\0t\0 )
              # Bare samples are neither another format nor text. Five such high bytes in a row are never UTF-8.
              .* ( [\0-\x08\x0e-\x1a] | [\x80-\xbf]{5} | [\xc0-\xff]{5} )
            """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex AudioOpening();

    [GeneratedRegex("""\A\{\s+"(units|words)": \[""")]
    private static partial Regex TraceOpening();

    // A TextGrid, SubRip subtitles or a .pho file. Praat ends its lines with a space, so its TextGrids do not match.
    [GeneratedRegex(@"\A(File type = ""ooTextFile""\n.*\n\nxmin = 0\n|1\n[0-9:,]+ --> |; phone, milliseconds)")]
    private static partial Regex LabelsOpening();

    [GeneratedRegex(@"\A# Written by unitselect tune")]
    private static partial Regex WeightsOpening();

    // A dictionary and a model both start with four bytes and then their title in UTF-16.
    [GeneratedRegex(@"\A.{4}U\0n\0i\0t\0S\0e\0l\0e\0c\0t\0 \0d\0", RegexOptions.Singleline)]
    private static partial Regex DictionaryOpening();

    [GeneratedRegex(@"\A.{4}U\0n\0i\0t\0S\0e\0l\0e\0c\0t\0 \0g\0", RegexOptions.Singleline)]
    private static partial Regex ModelOpening();

    [GeneratedRegex(@"\A.{4}U\0n\0i\0t\0S\0e\0l\0e\0c\0t\0 \0h\0", RegexOptions.Singleline)]
    private static partial Regex HomographModelOpening();
}
