using System.CommandLine;
using System.Net;
using UnitSelect.Cli.Serving;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Server;
using UnitSelect.Server.Settings;
using UnitSelect.Studio;
using UnitSelect.Text.Markup;

namespace UnitSelect.Cli.Commands;

/// <summary>Runs the server until a signal stops it.</summary>
internal sealed class ServeCommand
{
    private const int MostSeconds = 3600;
    private const int MostStreams = 100_000;

    private readonly Option<string[]> _voices = new("--voice", "-v")
    {
        Description = "A voice file, or NAME=FILE. May be repeated; the first is the default.",
        Required = true,
    };
    private readonly Option<string[]> _aliases = new("--alias")
    {
        Description = "Another name for a voice. May be repeated.",
        HelpName = "ALIAS=NAME",
    };
    private readonly Option<string[]> _lexicons = new("--lexicon")
    {
        Description = "A file of pronunciations to lay over every voice's own, or NAME=FILE for one. May be repeated.",
        HelpName = "FILE",
    };
    private readonly Option<string> _host = new("--host")
    {
        Description = "The address to listen on, such as 0.0.0.0 for all. By default loopback.",
        HelpName = "ADDRESS",
    };
    private readonly Option<int> _port = SharedOptions.Whole(
        "--port",
        "The port for HTTP; 0 takes a free one.",
        0,
        IPEndPoint.MaxPort,
        ServerSettings.DefaultPort
    );
    private readonly Option<int> _wyomingPort = SharedOptions.Whole(
        "--wyoming-port",
        "Also speak Wyoming, on this port; 10200 is usual.",
        0,
        IPEndPoint.MaxPort
    );
    private readonly Option<string> _wyomingHost = new("--wyoming-host")
    {
        Description = "The address for Wyoming, if not that of --host.",
        HelpName = "ADDRESS",
    };
    private readonly Option<string> _keyFile = new("--api-key-file")
    {
        Description = $"Require the key in this file. {ServeArguments.KeyVariable} may give one instead.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> _hosts = new("--allow-host")
    {
        Description = "A domain name by which clients reach the server, or *. May be repeated.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> _origins = new("--allow-origin")
    {
        Description = "A site whose pages may call the server, such as https://example.org, or *. May be repeated.",
        HelpName = "ORIGIN",
    };
    private readonly Option<int> _maxText = SharedOptions.Whole(
        "--max-text",
        "The most characters in a request.",
        1,
        DocumentMessages.MaxLength,
        ServerSettings.DefaultMaxText
    );
    private readonly Option<int> _maxStreams = SharedOptions.Whole(
        "--max-streams",
        "The most texts being spoken at once.",
        1,
        MostStreams,
        ServerSettings.DefaultMaxStreams
    );
    private readonly Option<int> _clientTimeout = SharedOptions.Whole(
        "--client-timeout",
        "Seconds that a client may take to send a request, or fall behind the audio.",
        1,
        MostSeconds,
        ServerSettings.DefaultClientTimeoutSeconds
    );
    private readonly Option<int> _shutdown = SharedOptions.Whole(
        "--shutdown-timeout",
        "Seconds that open streams may go on after a signal to stop.",
        0,
        MostSeconds,
        ServerSettings.DefaultShutdownSeconds
    );
    private readonly Option<bool> _studio = new("--studio")
    {
        Description = "Also serve Studio, a page for tuning and listening tests.",
    };
    private readonly Option<string> _ratings = new("--ratings")
    {
        Description = $"The folder for Studio's listening tests. By default {StudioSite.DefaultRatingsFolder}.",
        HelpName = "DIR",
    };
    private readonly Command _command;
    private readonly SpeakingOptions _speaking;
    private readonly Terminal _terminal;

    private ServeCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command = new Command("serve", "Serves voices over HTTP, also to clients of MaryTTS and Wyoming.")
        {
            _voices,
            _aliases,
            _lexicons,
            _host,
            _port,
            _wyomingPort,
            _wyomingHost,
            _keyFile,
            _hosts,
            _origins,
            _maxText,
            _maxStreams,
            _clientTimeout,
            _shutdown,
            _studio,
            _ratings,
        };
        _speaking = new SpeakingOptions(_command, terminal);
        _command.SetAction(parsed =>
            RunAsync(ReadSettings(parsed), ReadStudio(parsed), terminal).GetAwaiter().GetResult()
        );
    }

    public static Command Create(Terminal terminal) => new ServeCommand(terminal)._command;

    private static async Task RunAsync(ServerSettings settings, StudioSite? studio, Terminal terminal)
    {
        using var interruption = new Interruption();
        RouteSet? studioRoutes = studio is null ? null : studio.AddRoutes;
        await using SpeechServer server = await SpeechServer.StartAsync(settings, studioRoutes);
        if (settings is { ApiKey: null, Address: { } address } && !IPAddress.IsLoopback(address))
        {
            terminal.Warn("there is no API key, so anyone who can reach the port can use the server");
        }

        Announce(terminal.Output, server, settings, hasStudio: studio is not null);
        await WaitForSignalAsync(interruption);
        terminal.Error.WriteLine("Stopping once the open streams have finished; a second signal stops at once");
    }

    private static void Announce(TextWriter output, SpeechServer server, ServerSettings settings, bool hasStudio)
    {
        string names = string.Join(", ", settings.Voices.Select(voice => voice.Name));
        output.WriteLine($"Serving {VisibleText.Of(names)} at http://{server.Http}");
        if (server.Wyoming is not null)
        {
            output.Write($"Wyoming at tcp://{server.Wyoming}\n");
        }

        if (hasStudio)
        {
            output.Write($"Studio at http://{server.Http}/studio\n");
        }

        output.Flush();
    }

    // It yields, so that the server is not stopped on the thread that handles signals.
    private static async Task WaitForSignalAsync(Interruption interruption) =>
        await Task.Delay(Timeout.Infinite, interruption.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);

    /// <summary>Null unless Studio was asked for.</summary>
    private StudioSite? ReadStudio(ParseResult parsed) =>
        parsed.GetValue(_studio) ? new StudioSite(parsed.GetValue(_ratings) ?? StudioSite.DefaultRatingsFolder) : null;

    /// <exception cref="UsageException">A value is malformed, or the options do not go together.</exception>
    private ServerSettings ReadSettings(ParseResult parsed)
    {
        string? key = ServeArguments.Key(parsed.GetValue(_keyFile));
        IPAddress? address = ServeArguments.Address(parsed.GetValue(_host));
        string? wyomingHost = parsed.GetValue(_wyomingHost);
        int? wyomingPort = parsed.GetResult(_wyomingPort) is null ? null : parsed.GetValue(_wyomingPort);
        CheckWyoming(wyomingHost, wyomingPort, key);
        CheckRepairs(parsed);
        CheckRatings(parsed);
        return new ServerSettings
        {
            Voices = ReadVoices(parsed),
            Aliases = ReadEach(parsed, _aliases, ServeArguments.Alias),
            Address = address,
            Port = parsed.GetValue(_port),
            WyomingAddress = wyomingHost is null ? address : ServeArguments.Address(wyomingHost),
            WyomingPort = wyomingPort,
            ApiKey = key,
            AllowedHosts = ReadEach(parsed, _hosts, ServeArguments.HostName),
            AllowedOrigins = ReadEach(parsed, _origins, ServeArguments.Origin),
            MaxText = parsed.GetValue(_maxText),
            MaxStreams = parsed.GetValue(_maxStreams),
            ClientTimeout = TimeSpan.FromSeconds(parsed.GetValue(_clientTimeout)),
            ShutdownTime = TimeSpan.FromSeconds(parsed.GetValue(_shutdown)),
            Log = message => _terminal.Error.WriteLine(VisibleText.Of(message)),
        };
    }

    private static T[] ReadEach<T>(ParseResult parsed, Option<string[]> option, Converter<string, T> read) =>
        Array.ConvertAll(parsed.GetValue(option) ?? [], read);

    private static void CheckWyoming(string? host, int? port, string? key)
    {
        if (host is not null && port is null)
        {
            throw new UsageException("--wyoming-host needs --wyoming-port.");
        }

        if (host is null && port is not null && key is not null)
        {
            throw new UsageException(
                "Wyoming cannot carry an API key. Name the address on which it may go without one, with --wyoming-host."
            );
        }
    }

    private void CheckRepairs(ParseResult parsed)
    {
        if (parsed.GetRequiredValue(_voices).Length > 1 && _speaking.HasRepairs(parsed))
        {
            throw new UsageException("Repairs belong to one corpus, so they take one voice.");
        }
    }

    private void CheckRatings(ParseResult parsed)
    {
        if (parsed.GetValue(_ratings) is not { } folder)
        {
            return;
        }

        if (!parsed.GetValue(_studio))
        {
            throw new UsageException("--ratings needs --studio.");
        }

        if (folder is "" || File.Exists(folder))
        {
            throw new UsageException("--ratings takes a folder.");
        }
    }

    private VoiceSource[] ReadVoices(ParseResult parsed)
    {
        VoiceSource[] named = ReadEach(parsed, _voices, ServeArguments.Voice);
        VoiceSource[] voices = LexiconChoice.Assign(parsed.GetValue(_lexicons) ?? [], named);
        return Array.ConvertAll(voices, voice => WithOptions(parsed, voice));
    }

    private VoiceSource WithOptions(ParseResult parsed, VoiceSource source) =>
        source with
        {
            Options = voice => _speaking.Read(parsed, voice, sampleRate: null),
            OptionFiles = [.. _speaking.Inputs(parsed).OfType<string>()],
            Warn = _terminal.Warn,
        };
}
