using System.Reflection;
using System.Text;
using UnitSelect.Files;

namespace UnitSelect.Text.Sources;

/// <summary>The files of a language pack, in a folder, embedded in this assembly, or generated in memory.</summary>
internal sealed class PackSource
{
    private const string PhonesFile = "phones.txt";

    private readonly string _location;
    private readonly bool _isEmbedded;
    private readonly IReadOnlyDictionary<string, string>? _generated;

    public static string[] BuiltInTags =>
        [
            .. Resources
                .GetManifestResourceNames()
                .Where(name => name.EndsWith($"/{PhonesFile}", StringComparison.Ordinal))
                .Select(name => name.Split('/')[0])
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A built-in tag wins over a folder of the same name, which <c>./en</c> still reaches.</summary>
    public PackSource(string tagOrFolder)
    {
        string[] tags = BuiltInTags;
        string tag = tagOrFolder.ToLowerInvariant();
        _isEmbedded = tags.Contains(tag);
        _location = _isEmbedded ? tag : tagOrFolder;
        if (GeneratedTags.Contains(tagOrFolder))
        {
            throw new InputException(
                $"the language '{tagOrFolder}' is made from a corpus's text: "
                    + "write it to a folder with 'unitselect pack', and give that"
            );
        }

        if (!_isEmbedded && !Directory.Exists(tagOrFolder))
        {
            throw new InputException(
                $"unknown language '{tagOrFolder}': give one of the built-in tags ({string.Join(", ", tags)}), "
                    + "letters, espeak:VOICE or the folder of a language pack"
            );
        }

        if (!_isEmbedded && !File.Exists(PathOf(PhonesFile)))
        {
            throw InputException.In(tagOrFolder, $"not a language pack: it has no {PhonesFile}");
        }
    }

    /// <summary><paramref name="files"/> holds the text of each file by its name.</summary>
    public PackSource(string tag, IReadOnlyDictionary<string, string> files)
    {
        _location = tag;
        _generated = files;
    }

    /// <summary>The names of the pack's files, in order.</summary>
    public IEnumerable<string> Names => Paths().Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    private static Assembly Resources => typeof(PackSource).Assembly;

    public string PathOf(string name) => _isEmbedded ? $"{_location}/{name}" : Path.Combine(_location, name);

    /// <summary>Null if the pack has no such file.</summary>
    public byte[]? Bytes(string name)
    {
        if (_generated is not null)
        {
            return _generated.TryGetValue(name, out string? text) ? Encoding.UTF8.GetBytes(text) : null;
        }

        if (_isEmbedded)
        {
            return ReadResource(PathOf(name));
        }

        return File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name)) : null;
    }

    /// <summary>A missing file reads as an empty one.</summary>
    public string Text(string name) => Bytes(name) is { } bytes ? TextFile.Decode(bytes, PathOf(name)) : "";

    public List<SourceLine> Lines(string name) => SourceLine.Parse(Text(name), PathOf(name));

    private static byte[]? ReadResource(string path)
    {
        using Stream? stream = Resources.GetManifestResourceStream(path);
        if (stream is null)
        {
            return null;
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private IEnumerable<string> Paths()
    {
        if (_generated is not null)
        {
            return _generated.Keys;
        }

        return _isEmbedded
            ? Resources.GetManifestResourceNames().Where(name => name.StartsWith(PathOf(""), StringComparison.Ordinal))
            : Directory.EnumerateFiles(_location);
    }
}
