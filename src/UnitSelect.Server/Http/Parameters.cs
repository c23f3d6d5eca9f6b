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

    /// <summary>Starts with the values of the request's query.</summary>
    public Parameters(HttpRequest request)
    {
        if (request.QueryString.Value is ['?', .. string query])
        {
            AddForm(Encoding.UTF8.GetBytes(query));
        }
    }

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

    /// <summary>
    /// Reads <c>name=value&amp;name=value</c>. The framework's own reader is not used, because it would leave an escape
    /// that is not UTF-8 in the text, to be read aloud.
    /// </summary>
    public void AddForm(byte[] form)
    {
        foreach (Range range in form.AsSpan().Split((byte)'&'))
        {
            byte[] field = form[range];
            int equalsSign = Array.IndexOf(field, (byte)'=');
            if (equalsSign >= 0)
            {
                Add(Unescape(field[..equalsSign]), Unescape(field[(equalsSign + 1)..]));
            }
            else if (field.Length > 0)
            {
                Add(Unescape(field), "");
            }
        }
    }

    /// <summary>A member that is null counts as not given.</summary>
    public void AddJson(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            AddMembers(document.RootElement);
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
    public double? Number(string name, double least, double most)
    {
        if (this[name] is not { } text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (isNumber && value >= least && value <= most)
        {
            return value;
        }

        throw BadRequest(
            string.Create(CultureInfo.InvariantCulture, $"{name} must be a number from {least} to {most}")
        );
    }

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
    public string Choice(string name, params string[] choices)
    {
        if (this[name] is not { } value)
        {
            return choices[0];
        }

        return Array.Find(choices, choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))
            ?? throw BadRequest($"{name} cannot be {Quote(value)}; it takes {string.Join(", ", choices)}");
    }

    private static string Unescape(byte[] escaped)
    {
        byte[] bytes = WebUtility.UrlDecodeToBytes(escaped, 0, escaped.Length);
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw BadRequest("a parameter is not UTF-8");
    }

    private static string TextOf(JsonProperty member) =>
        member.Value.ValueKind switch
        {
            JsonValueKind.String => member.Value.GetString()!,
            JsonValueKind.Object or JsonValueKind.Array => throw BadRequest(
                $"{Quote(member.Name)} must be a string, a number, true or false"
            ),
            _ => member.Value.GetRawText(),
        };

    private void AddMembers(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw BadRequest("the JSON must be an object");
        }

        foreach (JsonProperty member in root.EnumerateObject())
        {
            if (member.Value.ValueKind != JsonValueKind.Null)
            {
                Add(member.Name, TextOf(member));
            }
        }
    }
}
