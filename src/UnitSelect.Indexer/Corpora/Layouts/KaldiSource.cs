using UnitSelect.Audio;
using UnitSelect.Files;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>A value in Kaldi's <c>wav.scp</c>: a path, or a command that ends in a pipe and is never run.</summary>
internal static class KaldiSource
{
    private static readonly string[] Decoders = ["cat", "ffmpeg", "flac", "sox", "sph2pipe"];
    private static readonly string[] FormatWords = ["wav", "s16le", "pcm_s16le", "signed", "signed-integer", "pipe:1"];
    private static readonly string[] CuttingOptions = ["-ss", "-sseof", "-to", "--skip", "--until"];

    /// <summary>A plain path, or the file of a command that only decodes one. Null for any other command.</summary>
    public static string? AudioPath(string source)
    {
        if (!source.EndsWith('|'))
        {
            return source;
        }

        string[] words = Array.ConvertAll(new NumberedLine(0, source[..^1]).Fields(), word => word.Trim('"', '\''));
        if (words is not [string programPath, .. string[] arguments])
        {
            return null;
        }

        string program = Path.GetFileName(programPath);
        if (!Decoders.Contains(program) || arguments.Any(argument => CutsAudio(program, argument)))
        {
            return null;
        }

        string[] operands = Array.FindAll(arguments, argument => !DescribesFormat(argument));
        return operands is [string path] && AudioReader.HasAudioExtension(path) ? path : null;
    }

    // To ffmpeg -t gives a duration, but to sox it gives a file type.
    private static bool CutsAudio(string program, string argument) =>
        CuttingOptions.Contains(argument.Split('=')[0]) || (program == "ffmpeg" && argument == "-t");

    /// <summary>Whether it is an option, the name of a format, or a number such as <c>16k</c>.</summary>
    private static bool DescribesFormat(string argument) =>
        argument.StartsWith('-') || FormatWords.Contains(argument) || argument.TrimEnd('k').All(char.IsAsciiDigit);
}
