using System.Text;
using UnitSelect.Files;

namespace UnitSelect.Indexer.Corpora.Transcripts;

/// <summary>A file that may be a transcript, and the recordings that it may describe. Not thread-safe.</summary>
internal sealed class CandidateFile(string path, AudioFiles audio)
{
    private const int SkimmedBytes = 1 << 20;

    private static readonly string[] PaperworkNames =
    [
        "readme",
        "license",
        "licence",
        "copying",
        "copyright",
        "changes",
        "changelog",
        "credits",
        "authors",
        "notice",
    ];

    private string? _text;
    private string[]? _lines;

    public string Path { get; } = path;

    public AudioFiles Audio { get; } = audio;

    public string Name { get; } = System.IO.Path.GetFileName(path);

    public string Folder { get; } = System.IO.Path.GetDirectoryName(path) ?? "";

    /// <summary>In lower case, with its dot.</summary>
    public string Extension { get; } = System.IO.Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Whether its folder has a recording with a text file of its own.</summary>
    public bool IsAmongSidecars { get; init; }

    /// <summary>The name of a recording that differs from this file only in its extension.</summary>
    public string RecordingName => Audio.NameAt(Path);

    public bool IsPlainText => Extension is ".txt" or ".lab";

    public bool IsSidecar => IsPlainText && Audio.Names.Count > 0 && Audio.Has(RecordingName);

    /// <summary>Whether it is named as a readme or a licence is, and no recording has that name.</summary>
    public bool IsPaperwork =>
        !IsSidecar && PaperworkNames.Any(name => Name.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">It cannot be read, is not text, or its encoding is in doubt.</exception>
    public string Text => _text ??= TextFile.Read(Path);

    /// <summary>
    /// The trimmed lines that are not empty, to recognise a layout by. If the encoding is in doubt, only their ASCII
    /// is right. That is no error here, because the file may prove not to be a transcript.
    /// </summary>
    public string[] Lines => _lines ??= [.. NumberedLine.Split(Skim()).Select(line => line.Text)];

    public string FirstLine => Lines.FirstOrDefault("");

    public bool NameEndsWith(string ending) => Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>The path of another file in the same folder, or null if there is none.</summary>
    public string? Sibling(string name)
    {
        string sibling = System.IO.Path.Combine(Folder, name);
        return File.Exists(sibling) ? sibling : null;
    }

    /// <summary>
    /// Whether so many lines that name a recording make this a list of recordings. A <c>.txt</c> may be prose, so
    /// there they must be half of the lines, or as many as half of the recordings.
    /// </summary>
    public bool IsListedBy(int namingLines)
    {
        int least = IsAmongSidecars && IsPlainText ? 2 : 1;
        bool areMany = 2 * namingLines >= Math.Min(Lines.Length, Audio.Names.Count);
        return namingLines >= least && (areMany || Extension != ".txt");
    }

    private string Skim()
    {
        try
        {
            return Text;
        }
        catch (InputException)
        {
            byte[] start = InputFile.Read(Path, stream => new BinaryReader(stream).ReadBytes(SkimmedBytes));
            return Encoding.Latin1.GetString(start).ReplaceLineEndings("\n");
        }
    }
}
