using System.Net;

namespace UnitSelect.Server.Settings;

/// <summary>What a server serves, where, and within which limits.</summary>
internal sealed record ServerSettings
{
    /// <summary>MaryTTS's, which its clients expect.</summary>
    public const int DefaultPort = 59125;
    public const int DefaultMaxText = 20_000;
    public const int DefaultMaxStreams = 256;
    public const int DefaultClientTimeoutSeconds = 10;
    public const int DefaultShutdownSeconds = 25;

    // An escaped UTF-16 code unit takes up to nine bytes.
    private const int BytesPerCharacter = 9;
    private const int BytesBesideText = 4096;

    /// <summary>The first is the default.</summary>
    public required IReadOnlyList<VoiceSource> Voices { get; init; }

    /// <summary>Further names, each with the name of its voice.</summary>
    public IReadOnlyList<(string Alias, string Voice)> Aliases { get; init; } = [];

    /// <summary>Null for loopback.</summary>
    public IPAddress? Address { get; init; }

    /// <summary>Zero takes any free port.</summary>
    public int Port { get; init; } = DefaultPort;

    /// <summary>Null for loopback.</summary>
    public IPAddress? WyomingAddress { get; init; }

    /// <summary>Null for no Wyoming.</summary>
    public int? WyomingPort { get; init; }

    public string? ApiKey { get; init; }

    /// <summary>Names that the Host header may hold, or * for any.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>Origins whose pages may call the server, or * for any.</summary>
    public IReadOnlyList<string> AllowedOrigins { get; init; } = [];

    /// <summary>In UTF-16 code units, markup included.</summary>
    public int MaxText { get; init; } = DefaultMaxText;

    public int MaxStreams { get; init; } = DefaultMaxStreams;

    /// <summary>
    /// How long a client may take to send a request, and how far it may fall behind the audio's own pace.
    /// </summary>
    public TimeSpan ClientTimeout { get; init; } = TimeSpan.FromSeconds(DefaultClientTimeoutSeconds);

    /// <summary>How long open streams may go on once the server is told to stop.</summary>
    public TimeSpan ShutdownTime { get; init; } = TimeSpan.FromSeconds(DefaultShutdownSeconds);

    public TimeSpan ReloadInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Hears of reloads and failures, on any thread. No request's text is passed to it.</summary>
    public Action<string> Log { get; init; } = _ => { };

    /// <summary>The most bytes of a request line, a body or a Wyoming event.</summary>
    public int MaxRequestBytes => (BytesPerCharacter * MaxText) + BytesBesideText;

    /// <exception cref="RefusalException">A text of this length is too long.</exception>
    public void CheckTextLength(long length)
    {
        if (length > MaxText)
        {
            throw TextTooLong();
        }
    }

    public RefusalException TextTooLong() =>
        new(HttpStatusCode.RequestEntityTooLarge, $"the text is limited to {MaxText} characters; send it in parts");
}
