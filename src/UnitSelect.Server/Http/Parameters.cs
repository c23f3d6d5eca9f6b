using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Server.Http;

/// <summary>
/// The named values of a request, from its query, a form or a flat JSON object. Each fault is a
/// <see cref="RefusalException"/>.
/// </summary>
internal sealed class Parameters
{
    private readonly Dictionary<string, string> _values = [];

    public Parameters(HttpRequest request) =>
        AddForm(Encoding.UTF8.GetBytes(request.QueryString.Value is ['?', .. string query] ? query : ""));

    public IEnumerable<string> Names => _values.Keys;

    /// <summary>Null if it was not given.</summary>
    public string? this[string name] => _values.GetValueOrDefault(name);

    public void Add(string name, string value)
    {
        if (!_values.TryAdd(name, value))
        {
            throw BadRequest($"{Quote(name)} is given twice");
        }
    }

    /// <summary>The framework's reader would leave an escape that is not UTF-8 in the text, to be read aloud.</summary>
    public void AddForm(byte[] form)
    {
        foreach (Range range in form.AsSpan().Split((byte)'&'))
        {
            (int start, int length) = range.GetOffsetAndLength(form.Length);
            int nameLength = form.AsSpan(range).IndexOf((byte)'=') is >= 0 and int found ? found : length;
            int valueLength = Math.Max(0, length - nameLength - 1);
            if (length > 0)
            {
                Add(Unescape(form, start, nameLength), Unescape(form, start + length - valueLength, valueLength));
            }
        }
    }

    /// <summary>A member that is null counts as not given.</summary>
    public void AddJson(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            foreach (
                JsonProperty member in document.RootElement.ValueKind == JsonValueKind.Object
                    ? document.RootElement.EnumerateObject()
                    : throw BadRequest("the JSON must be an object")
            )
            {
                if (member.Value.ValueKind != JsonValueKind.Null)
                {
                    Add(
                        member.Name,
                        member.Value.ValueKind switch
                        {
                            JsonValueKind.String => member.Value.GetString()!,
                            JsonValueKind.Object or JsonValueKind.Array => throw BadRequest(
                                $"{Quote(member.Name)} must be a string, a number, true or false"
                            ),
                            _ => member.Value.GetRawText(),
                        }
                    );
                }
            }
        }
        catch (JsonException failure)
        {
            throw BadRequest(
                $"the JSON is malformed at line {failure.LineNumber + 1}, byte {failure.BytePositionInLine + 1}"
            );
        }
        catch (InvalidOperationException)
        {
            throw BadRequest("the JSON holds half of a surrogate pair");
        }
    }

    /// <summary>Null if it was not given.</summary>
    public double? Number(string name, double least, double most) =>
        this[name] is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= least
        && value <= most
            ? value
        : throw BadRequest(
            string.Create(CultureInfo.InvariantCulture, $"{name} must be a number from {least} to {most}")
        );

    /// <summary>A name alone, as in <c>?raw</c>, is true.</summary>
    public bool Switch(string name, bool otherwise) =>
        this[name]?.ToLowerInvariant() switch
        {
            null => otherwise,
            "true" or "1" or "" => true,
            "false" or "0" => false,
            _ => throw BadRequest($"{name} must be true or false"),
        };

    /// <summary>The choice that the value names, in any case; the first if it was not given.</summary>
    public string Choice(string name, params string[] choices) =>
        this[name] is not { } value
            ? choices[0]
            : Array.Find(choices, choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))
                ?? throw BadRequest($"{name} cannot be {Quote(value)}; it takes {string.Join(", ", choices)}");

    private static string Unescape(byte[] form, int start, int length) =>
        WebUtility.UrlDecodeToBytes(form, start, length) is { } bytes && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw BadRequest("a parameter is not UTF-8");
}
