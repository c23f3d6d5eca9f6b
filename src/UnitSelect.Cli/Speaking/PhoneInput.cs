using System.Text;
using UnitSelect.Files;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Text.Markup;

namespace UnitSelect.Cli.Speaking;

/// <summary>The values of --input that give phones in place of text.</summary>
internal static class PhoneInput
{
    public const string Pho = "pho";
    public const string Labels = "labels";

    /// <summary>Null if the name is not that of a file of phones.</summary>
    public static string? FormatOf(string name) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".pho" => Pho,
            ".lab" or ".textgrid" or ".rec" or ".segs" or ".mlf" => Labels,
            _ => null,
        };

    /// <summary>MBROLA's files are ASCII but for their comments, so their code page need not be certain.</summary>
    public static Encoding? FallbackEncoding(string? format) => format == Pho ? Encoding.Latin1 : null;

    /// <summary>The file is opened when its text is first wanted.</summary>
    public static SpeechInput OfFile(string path, string format) => new(Pieces(path, format), path, format);

    /// <summary>Stops reading as soon as the input is too long.</summary>
    public static PhoneList Read(IEnumerable<string> pieces, string name, string format)
    {
        var text = new StringBuilder();
        foreach (string piece in pieces)
        {
            if (piece.Length > PhoneList.MaxCharacters - text.Length)
            {
                throw PhoneList.TooManyCharacters(name);
            }

            text.Append(piece);
        }

        return format == Pho
            ? PhoReader.Parse(text.ToString(), name)
            : PhoneListLabels.ToList(LabelText.Parse(text.ToString(), name));
    }

    private static IEnumerable<string> Pieces(string path, string format)
    {
        using FileStream file = InputFile.Open(path);
        foreach (string piece in TextFile.ReadPieces(file, path, FallbackEncoding(format)))
        {
            yield return piece;
        }
    }
}
