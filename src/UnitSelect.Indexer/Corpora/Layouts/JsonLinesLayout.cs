using System.Text.Json;
using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Tables;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.LabelFiles;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// One JSON object on each line, as NeMo's manifests and Hugging Face's <c>metadata.jsonl</c> have. Its keys are
/// the <see cref="Headings"/> of a table. NeMo's <c>offset</c> and <c>duration</c> give an excerpt.
/// </summary>
internal sealed partial class JsonLinesLayout : ILayout
{
    private const int LinesToRecogniseBy = 20;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true };

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file)
    {
        IEnumerable<string> lines = file.FirstLine.StartsWith('[') ? file.Lines : file.Lines.Take(LinesToRecogniseBy);
        return Objects(string.Join('\n', lines))
            .Any(line => line.Text[0] == '{' && Fields(line.Text) is { Id: not null, Text: not null });
    }

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) => files.Select(ReadFile);

    private static Transcript ReadFile(CandidateFile file)
    {
        NumberedLine[] lines = Objects(file.Text);
        JsonFields? first = lines.Select(line => Fields(line.Text)).FirstOrDefault(fields => fields?.Text is not null);
        string form = $"the id is '{first?.Id?.Key}' and the text is '{first?.Text?.Key}'";
        return new Transcript(form, [.. lines.Select(line => Entry(line, file))]);
    }

    /// <summary>
    /// The lines, or the elements of a file that is one array. Those are numbered as if each had a line.
    /// </summary>
    private static NumberedLine[] Objects(string text) => ArrayElements(text) ?? [.. NumberedLine.Split(text)];

    /// <summary>Null unless the text is one JSON array.</summary>
    private static NumberedLine[]? ArrayElements(string text)
    {
        if (!text.AsSpan().TrimStart().StartsWith('['))
        {
            return null;
        }

        try
        {
            using var array = JsonDocument.Parse(text, Lenient);
            JsonElement.ArrayEnumerator elements = array.RootElement.EnumerateArray();
            return [.. elements.Select((element, i) => new NumberedLine(i + 1, element.GetRawText()))];
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static TranscriptEntry Entry(NumberedLine line, CandidateFile file)
    {
        JsonFields? fields = Fields(line.Text);
        if (fields is not { Id.Value: string path, Text.Value: string text })
        {
            string fault = fields is null ? "this is not a JSON object" : "expected the keys 'file_name' and 'text'";
            return TranscriptEntry.Odd(fields?.Id?.Value ?? "", file.Path, line.Number, fault);
        }

        string id = file.Audio.Locate(path, file.Path);
        Excerpt? excerpt = fields.Excerpt;
        if (excerpt is { IsPossible: false })
        {
            return TranscriptEntry.Odd("", file.Path, line.Number, "the offset or the duration is impossible");
        }

        return new TranscriptEntry(id, text, file.Path, line.Number)
        {
            Speaker = fields.Find(Headings.Speaker)?.Value,
            Excerpt = excerpt,
        };
    }

    /// <summary>Null if the line is not a JSON object.</summary>
    private static JsonFields? Fields(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(NotANumber().Replace(line, "null").TrimEnd(','), Lenient);
            JsonProperty[] members = [.. document.RootElement.EnumerateObject()];
            var keys = new TableRow(0, Array.ConvertAll(members, member => member.Name));
            return new JsonFields(keys, Array.ConvertAll(members, member => ValueOf(member.Value)));
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    // Hugging Face writes an audio column as {"path": ..., "sampling_rate": ...}.
    private static string? ValueOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Accents.Compose(value.GetString()!),
            JsonValueKind.Number => value.GetRawText(),
            JsonValueKind.Object when value.TryGetProperty("path", out JsonElement path) => ValueOf(path),
            _ => null,
        };

    // Python writes these, which JSON lacks, for a duration that could not be measured.
    [GeneratedRegex("""(?<=[^\\]":\s*)(NaN|-?Infinity)(?=\s*[,}])""")]
    private static partial Regex NotANumber();

    private sealed record Field(string Key, string Value);

    private sealed record JsonFields(TableRow Keys, string?[] Values)
    {
        public Field? Id => Find(Headings.Id);

        public Field? Text => Find(Headings.Text);

        /// <summary>Null without an offset. Without a duration, it lasts until the end of the recording.</summary>
        public Excerpt? Excerpt =>
            Seconds("offset") is double offset
                ? new Excerpt(offset, offset + (Seconds("duration") ?? double.PositiveInfinity))
                : null;

        /// <summary>The first of the named members that is filled in, or else one that is empty.</summary>
        public Field? Find(string names) =>
            Keys.ColumnsNamed(names)
                .Where(member => Values[member] is not null)
                .OrderBy(member => Values[member] == "")
                .Select(member => new Field(Keys[member], Values[member]!))
                .FirstOrDefault();

        private double? Seconds(string name) =>
            LabelFileBuilder.TryParseTime(Find(name)?.Value, out double seconds) ? seconds : null;
    }
}
