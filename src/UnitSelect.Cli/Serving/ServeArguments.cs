using System.Net;
using System.Net.Sockets;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Server.Settings;

namespace UnitSelect.Cli.Serving;

/// <summary>Reads the values of the options of <c>serve</c>.</summary>
internal static class ServeArguments
{
    public const string KeyVariable = "UNITSELECT_API_KEY";

    private const string Any = "*";

    /// <summary>NAME=FILE, or a file that gives its own name.</summary>
    public static VoiceSource Voice(string argument)
    {
        string name = NameIn(argument, out string path) ?? Name(Path.GetFileNameWithoutExtension(argument));
        return new VoiceSource(name, path);
    }

    /// <summary>The name in NAME=FILE, or null if the argument is only a file.</summary>
    public static string? NameIn(string argument, out string path)
    {
        // A path may hold an equals sign too.
        if (
            !File.Exists(argument)
            && argument.Split('=', 2) is [{ Length: > 0 } name, string file]
            && !name.Contains('/')
        )
        {
            path = file;
            return Name(name);
        }

        path = argument;
        return null;
    }

    public static (string Alias, string Voice) Alias(string argument) =>
        argument.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } alias, { Length: > 0 } voice]
            ? (Name(alias), Name(voice))
            : throw new UsageException("--alias takes ALIAS=NAME, such as cmu-slt-hsmm=allison.");

    /// <summary>Null for loopback.</summary>
    public static IPAddress? Address(string? argument)
    {
        if (argument is null or "localhost")
        {
            return null;
        }

        // The parser would also take a number, such as a port, for an IPv4 address.
        bool hasFourParts = argument.Count('.') == 3;
        if (
            IPAddress.TryParse(argument, out IPAddress? address)
            && (hasFourParts || address.AddressFamily == AddressFamily.InterNetworkV6)
        )
        {
            return address;
        }

        throw new UsageException($"'{argument}' is not an address of this machine, such as 127.0.0.1, 0.0.0.0 or ::.");
    }

    /// <summary>A port is dropped, since only the name is checked.</summary>
    public static string HostName(string argument)
    {
        if (argument == Any)
        {
            return Any;
        }

        if (argument.Contains('/') || !Uri.TryCreate($"http://{argument}", UriKind.Absolute, out Uri? uri))
        {
            throw new UsageException("--allow-host takes a name such as tts.example.org, or *.");
        }

        return uri.IdnHost.TrimEnd('.');
    }

    /// <summary>In the form that a browser sends.</summary>
    public static string Origin(string argument)
    {
        if (argument == Any)
        {
            return Any;
        }

        if (
            !argument.Contains("://", StringComparison.Ordinal)
            || !Uri.TryCreate(argument, UriKind.Absolute, out Uri? uri)
            || uri is not { PathAndQuery: "/", Host.Length: > 0 }
        )
        {
            throw new UsageException("--allow-origin takes a scheme and a host, such as https://example.org, or *.");
        }

        var inAscii = new UriBuilder(uri) { Host = uri.IdnHost };
        return inAscii.Uri.GetLeftPart(UriPartial.Authority);
    }

    /// <summary>Null if there is none. It is never an argument, which other users of the machine could read.</summary>
    public static string? Key(string? path)
    {
        string? text = path is null ? Environment.GetEnvironmentVariable(KeyVariable) : TextFile.Read(path);
        if (text is null)
        {
            return null;
        }

        string key = text.Trim();
        if (key.Length == 0 || key.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw InputException.In(
                path ?? KeyVariable,
                "an API key is one word of ASCII letters, digits and punctuation"
            );
        }

        return key;
    }

    // MaryTTS lists a voice as words with spaces between them.
    private static string Name(string text) =>
        string.Concat(text.Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) ? '_' : letter));
}
