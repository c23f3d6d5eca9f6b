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

internal sealed class ServeCommand
{
    private const int MostSeconds = 3600;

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
        100_000,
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

    private ServeCommand(Terminal terminal)
    {
        _command = new Command("serve", "Serves voices over HTTP, also to clients of MaryTTS and Wyoming.")
        {
            _voices,
            _aliases,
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
            RunAsync(Read(parsed, terminal), ReadStudio(parsed), terminal).GetAwaiter().GetResult()
        );
    }

    public static Command Create(Terminal terminal) => new ServeCommand(terminal)._command;

    private static async Task RunAsync(ServerSettings settings, StudioSite? studio, Terminal terminal)
    {
        using var interruption = new Interruption();
        await using SpeechServer server = await SpeechServer.StartAsync(
            settings,
            studio is null ? null : studio.AddRoutes
        );
        if (settings is { ApiKey: null, Address: { } address } && !IPAddress.IsLoopback(address))
        {
            terminal.Warn("there is no API key, so anyone who can reach the port can use the server");
        }

        terminal.Output.WriteLine(
            $"Serving {VisibleText.Of(string.Join(", ", settings.Voices.Select(voice => voice.Name)))} at http://{server.Http}"
        );
        terminal.Output.Write(server.Wyoming is null ? "" : $"Wyoming at tcp://{server.Wyoming}\n");
        terminal.Output.Write(studio is not null ? $"Studio at http://{server.Http}/studio\n" : "");
        terminal.Output.Flush();
        await Task.Delay(Timeout.Infinite, interruption.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        terminal.Error.WriteLine("Stopping once the open streams have finished; a second signal stops at once");
    }

    private StudioSite? ReadStudio(ParseResult parsed) =>
        parsed.GetValue(_studio) ? new StudioSite(parsed.GetValue(_ratings) ?? StudioSite.DefaultRatingsFolder) : null;

    private ServerSettings Read(ParseResult parsed, Terminal terminal)
    {
        (string[] voices, string? key) = (
            parsed.GetRequiredValue(_voices),
            ServeArguments.Key(parsed.GetValue(_keyFile))
        );
        IPAddress? address = ServeArguments.Address(parsed.GetValue(_host));
        (bool hasWyoming, string? wyomingHost) = (
            parsed.GetResult(_wyomingPort) is not null,
            parsed.GetValue(_wyomingHost)
        );
        string? ratings = parsed.GetValue(_ratings);
        string? fault =
            wyomingHost is not null && !hasWyoming ? "--wyoming-host needs --wyoming-port."
            : hasWyoming && key is not null && wyomingHost is null
                ? "Wyoming cannot carry an API key. Name the address on which it may go without one, with --wyoming-host."
            : voices.Length > 1 && _speaking.HasRepairs(parsed)
                ? "Repairs belong to one corpus, so they take one voice."
            : ratings is not null && !parsed.GetValue(_studio) ? "--ratings needs --studio."
            : ratings is "" || File.Exists(ratings) ? "--ratings takes a folder."
            : null;
        return fault is not null
            ? throw new UsageException(fault)
            : new ServerSettings
            {
                Voices =
                [
                    .. voices.Select(voice =>
                        ServeArguments.Voice(voice) with
                        {
                            Options = opened => _speaking.Read(parsed, opened, sampleRate: null),
                            OptionFiles = [.. _speaking.Inputs(parsed).OfType<string>()],
                            Warn = terminal.Warn,
                        }
                    ),
                ],
                Aliases = [.. (parsed.GetValue(_aliases) ?? []).Select(ServeArguments.Alias)],
                Address = address,
                Port = parsed.GetValue(_port),
                WyomingAddress = wyomingHost is null ? address : ServeArguments.Address(wyomingHost),
                WyomingPort = hasWyoming ? parsed.GetValue(_wyomingPort) : null,
                ApiKey = key,
                AllowedHosts = [.. (parsed.GetValue(_hosts) ?? []).Select(ServeArguments.HostName)],
                AllowedOrigins = [.. (parsed.GetValue(_origins) ?? []).Select(ServeArguments.Origin)],
                MaxText = parsed.GetValue(_maxText),
                MaxStreams = parsed.GetValue(_maxStreams),
                ClientTimeout = TimeSpan.FromSeconds(parsed.GetValue(_clientTimeout)),
                ShutdownTime = TimeSpan.FromSeconds(parsed.GetValue(_shutdown)),
                Log = message => terminal.Error.WriteLine(VisibleText.Of(message)),
            };
    }
}
