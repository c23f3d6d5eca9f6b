using System.CommandLine;
using UnitSelect.Cli.Outputs;
using UnitSelect.Cli.Speaking;
using UnitSelect.Cli.Terminals;
using UnitSelect.Dsp;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Cli.Commands;

internal sealed class SpeakCommand
{
    private const string StandardStream = "-";
    private const int LongestShortText = 1000;

    private readonly Argument<string?> _text = new("TEXT")
    {
        Description = "What to say.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _voice = new("--voice", "-v") { Description = "The voice file.", Required = true };
    private readonly Option<string> _file = new("--file", "-f")
    {
        Description = "Read the text from a file, or from standard input with -.",
    };
    private readonly Option<string> _input = new("--input")
    {
        Description = "What the input is written in. By default its name and its first characters tell.",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The audio file to write, or - for standard output.",
    };
    private readonly Option<string> _batch = new("--batch")
    {
        Description =
            "A file with one id|text per line; each gives id.wav in --out-dir. With --input pho or labels, id|file.",
        HelpName = "LIST",
    };
    private readonly Option<string> _folder = new("--out-dir")
    {
        Description = "The folder for a batch.",
        HelpName = "DIR",
    };
    private readonly Option<int> _rate = SharedOptions.Whole(
        "--rate",
        "The sample rate of the output, in hertz.",
        Resampler.MinRate,
        Resampler.MaxRate
    );
    private readonly Option<string> _format = new("--format") { Description = "How samples are coded." };
    private readonly Option<bool> _raw = new("--raw") { Description = "Write no WAV header." };
    private readonly Option<string[]> _timings = new("--timings")
    {
        Description =
            "Write when each word and phone is heard, as .srt, .pho, .TextGrid or else JSON. May be repeated.",
        HelpName = "FILE",
    };
    private readonly Option<string> _trace = new("--trace")
    {
        Description = "Write each chosen unit with its source and subcosts, as JSON.",
        HelpName = "FILE",
    };
    private readonly Option<int> _threads = SharedOptions.Threads();
    private readonly Command _command;
    private readonly SpeakingOptions _speaking;

    private SpeakCommand(Terminal terminal)
    {
        _command = new Command("speak", "Speaks text with a voice.")
        {
            _text,
            _voice,
            _file,
            _input.AcceptOnlyFromAmong([.. SpeechInput.Formats]),
            _output,
            _batch,
            _folder,
            _rate,
            _format.AcceptOnlyFromAmong([.. AudioFormat.Names]),
            _raw,
            _timings,
            _trace,
            _threads,
        };
        _speaking = new SpeakingOptions(_command, terminal);
        _command.SetAction(parsed => Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new SpeakCommand(terminal)._command;

    // A read from a pipe or a terminal cannot be cancelled, so another thread waits for it.
    private static IEnumerable<string> Interruptible(IEnumerable<string> pieces, CancellationToken cancellation)
    {
        IEnumerator<string> next = pieces.GetEnumerator();
        while (Task.Run(next.MoveNext, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult())
        {
            yield return next.Current;
        }
    }

    // Phones do not fit on a line, so the list names their files, from its own folder.
    private static SpeechInput BatchInput(string list, string text, string output, string? format) =>
        format is PhoneInput.Pho or PhoneInput.Labels
            ? PhoneInput.OfFile(Path.Combine(Path.GetDirectoryName(list) ?? "", text), format)
            : new SpeechInput([text], $"{list}, the text of {Path.GetFileName(output)}", format);

    private string[] SideFiles(ParseResult parsed) =>
        parsed.GetValue(_trace) is { } trace
            ? [trace, .. parsed.GetValue(_timings) ?? []]
            : parsed.GetValue(_timings) ?? [];

    private void Run(ParseResult parsed, Terminal terminal)
    {
        (string? text, string? file, string? batch, string? output) = (
            parsed.GetValue(_text),
            parsed.GetValue(_file),
            parsed.GetValue(_batch),
            parsed.GetValue(_output)
        );
        CheckUsage(parsed, text, file, batch, output);
        AudioFormat format = AudioFileFormat.Of(
            output ?? "",
            parsed.GetValue(_format),
            parsed.GetValue(_raw),
            parsed.GetValue(_rate)
        );
        using var guard = new OutputGuard(
            terminal,
            [parsed.GetValue(_voice), file is StandardStream ? null : file, batch, .. _speaking.Inputs(parsed)]
        );
        OutputFile? audio = output is null or StandardStream ? null : guard.Claim(output, OutputKind.Audio);
        OutputFile? trace = parsed.GetValue(_trace) is { } tracePath ? guard.Claim(tracePath, OutputKind.Trace) : null;
        OutputFile[] timings = Array.ConvertAll(parsed.GetValue(_timings) ?? [], path =>
            guard.Claim(path, TimingsFile.KindOf(path))
        );
        using Voice voice = Voice.Open(parsed.GetRequiredValue(_voice));
        VoiceChecks.RefuseRecordings(voice, audio is null ? [] : [audio]);

        // Long work must not leave temporary files behind. A sentence is over too soon to be worth a signal handler.
        string[] files = text is { Length: <= LongestShortText }
            ? []
            : [.. SideFiles(parsed).Append(output).OfType<string>().Where(path => path != StandardStream)];
        using Interruption? interruption = batch is not null || files.Length > 0 ? new() : null;
        if (files.Length > 0)
        {
            AtomicFile.TidyBeside(files);
        }

        var synthesizer = new Synthesizer(voice, _speaking.Read(parsed, voice, format.SampleRate));
        synthesizer.Warnings.ToList().ForEach(terminal.Warn);
        var job = new SpeechJob(synthesizer, format, terminal)
        {
            Trace = trace,
            Timings = timings,
            Cancellation = interruption?.Token ?? default,
        };
        if (batch is not null)
        {
            string folder = parsed.GetRequiredValue(_folder);
            (string Text, OutputFile File)[] entries =
            [
                .. BatchList
                    .Read(batch, terminal.Tell)
                    .Select(entry =>
                        (
                            entry.Text,
                            guard.Claim(
                                Path.Combine(folder, entry.Id + AudioFileFormat.Extension(format)),
                                OutputKind.Audio
                            )
                        )
                    ),
            ];
            VoiceChecks.RefuseRecordings(voice, entries.Select(entry => entry.File));
            AtomicFile.TidyBeside(entries.Select(entry => entry.File.Path));
            BuildMonitor
                .Silent(parsed.GetValue(_threads))
                .ForEach(entries, entry =>
                    job.ToFile(BatchInput(batch, entry.Text, entry.File.Path, parsed.GetValue(_input)), entry.File)
                );
            return;
        }

        using FileStream? opened = file is null or StandardStream ? null : InputFile.Open(file);
        IEnumerable<string> pieces = text is not null
            ? [Accents.Compose(text)]
            : TextFile.ReadPieces(opened ?? terminal.Input, opened is null ? "standard input" : file!);
        pieces =
            interruption is not null && opened is not { CanSeek: true }
                ? Interruptible(pieces, interruption.Token)
                : pieces;
        var input = new SpeechInput(
            pieces,
            text is not null ? "text"
                : opened is null ? "standard input"
                : file!,
            parsed.GetValue(_input)
        );
        if (audio is null)
        {
            job.ToStream(input, terminal.BinaryOutput, "standard output");
        }
        else
        {
            job.ToFile(input, audio);
        }
    }

    private void CheckUsage(ParseResult parsed, string? text, string? file, string? batch, string? output)
    {
        string? fault =
            text is ['-', '-', >= 'a' and <= 'z', ..] && !text.Contains(' ') ? $"Unrecognized option '{text}'."
            : (text is null ? 0 : 1) + (file is null ? 0 : 1) + (batch is null ? 0 : 1) != 1
                ? "Give one of: the text in quotes, --file, --batch."
            : SideFiles(parsed).Contains(StandardStream) ? "--trace and --timings take a file name, not -."
            : batch is null
                ? (
                    output is null || parsed.GetValue(_folder) is not null
                        ? "Give -o with the file to write; --out-dir is for --batch."
                        : null
                )
            : parsed.GetValue(_folder) is null || output is not null || SideFiles(parsed).Length > 0
                ? "--batch needs --out-dir, and takes no -o, --trace or --timings."
            : null;
        if (fault is not null)
        {
            throw new UsageException(fault);
        }
    }
}
