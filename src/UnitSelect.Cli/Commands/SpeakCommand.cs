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
    private readonly Option<string> _lexicon = new("--lexicon")
    {
        Description = "A file of pronunciations that add to the voice's or replace them.",
        HelpName = "FILE",
    };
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
            "A file with one id|text per line; each gives id.wav in --out-dir. "
            + "With --input pho or labels, id|file.",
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
    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly SpeakingOptions _speaking;

    private SpeakCommand(Terminal terminal)
    {
        _terminal = terminal;
        _input.AcceptOnlyFromAmong([.. SpeechInput.Formats]);
        _format.AcceptOnlyFromAmong([.. AudioFormat.Names]);
        _command = new Command("speak", "Speaks text with a voice.")
        {
            _text,
            _voice,
            _lexicon,
            _file,
            _input,
            _output,
            _batch,
            _folder,
            _rate,
            _format,
            _raw,
            _timings,
            _trace,
            _threads,
        };
        _speaking = new SpeakingOptions(_command, terminal);
        _command.SetAction(Run);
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

    private void Run(ParseResult parsed)
    {
        CheckUsage(parsed);
        AudioFormat format = AudioFileFormat.Of(
            parsed.GetValue(_output) ?? "",
            parsed.GetValue(_format),
            parsed.GetValue(_raw),
            parsed.GetValue(_rate)
        );
        string? file = parsed.GetValue(_file);
        string? batch = parsed.GetValue(_batch);
        string?[] inputs =
        [
            parsed.GetValue(_voice),
            parsed.GetValue(_lexicon),
            file == StandardStream ? null : file,
            batch,
        ];
        using var guard = new OutputGuard(_terminal, [.. inputs, .. _speaking.Inputs(parsed)]);
        if (batch is null)
        {
            SpeakOne(parsed, format, guard);
        }
        else
        {
            SpeakBatch(parsed, batch, format, guard);
        }
    }

    private void SpeakOne(ParseResult parsed, AudioFormat format, OutputGuard guard)
    {
        string output = parsed.GetValue(_output)!;
        OutputFile? audio = output == StandardStream ? null : guard.Claim(output, OutputKind.Audio);
        OutputFile? trace = parsed.GetValue(_trace) is { } path ? guard.Claim(path, OutputKind.Trace) : null;
        OutputFile[] timings = Array.ConvertAll(parsed.GetValue(_timings) ?? [], name =>
            guard.Claim(name, TimingsFile.KindOf(name))
        );
        using Voice voice = OpenVoice(parsed);
        OutputGuard.RefuseRecordings(voice, audio is null ? [] : [audio]);

        // Long work must not leave temporary files behind. A sentence is over too soon to be worth a signal handler.
        string[] written = audio is null ? SideFiles(parsed) : [.. SideFiles(parsed), output];
        bool isLong = written.Length > 0 && parsed.GetValue(_text) is not { Length: <= LongestShortText };
        using Interruption? interruption = isLong ? new() : null;
        if (isLong)
        {
            AtomicFile.TidyBeside(written);
        }

        var job = new SpeechJob(MakeSynthesizer(parsed, voice, format), format, _terminal)
        {
            Trace = trace,
            Timings = timings,
            Cancellation = interruption?.Token ?? default,
        };
        string? file = parsed.GetValue(_file);
        using FileStream? opened = file is null or StandardStream ? null : InputFile.Open(file);
        SpeechInput input = ReadInput(parsed, opened);
        if (interruption is not null && opened is not { CanSeek: true })
        {
            input = input with { Pieces = Interruptible(input.Pieces, interruption.Token) };
        }

        if (audio is null)
        {
            job.ToStream(input, _terminal.BinaryOutput, "standard output");
        }
        else
        {
            job.ToFile(input, audio);
        }
    }

    private SpeechInput ReadInput(ParseResult parsed, FileStream? file)
    {
        string? format = parsed.GetValue(_input);
        if (parsed.GetValue(_text) is { } text)
        {
            return new SpeechInput([Accents.Compose(text)], "text", format);
        }

        string name = file is null ? "standard input" : parsed.GetValue(_file)!;
        IEnumerable<string> pieces = TextFile.ReadPieces(
            file ?? _terminal.Input,
            name,
            PhoneInput.FallbackEncoding(format ?? PhoneInput.FormatOf(name))
        );
        return new SpeechInput(pieces, name, format);
    }

    private void SpeakBatch(ParseResult parsed, string list, AudioFormat format, OutputGuard guard)
    {
        using Voice voice = OpenVoice(parsed);
        using var interruption = new Interruption();
        var job = new SpeechJob(MakeSynthesizer(parsed, voice, format), format, _terminal)
        {
            Cancellation = interruption.Token,
        };
        var batch = new Batch(
            list,
            parsed.GetValue(_input),
            parsed.GetRequiredValue(_folder),
            AudioFileFormat.Extension(format)
        );
        (SpeechInput Input, OutputFile Output)[] entries = batch.Claim(guard, _terminal.Tell);
        OutputGuard.RefuseRecordings(voice, entries.Select(entry => entry.Output));
        AtomicFile.TidyBeside(entries.Select(entry => entry.Output.Path));
        BuildMonitor.Silent(parsed.GetValue(_threads)).ForEach(entries, entry => job.ToFile(entry.Input, entry.Output));
    }

    private Voice OpenVoice(ParseResult parsed)
    {
        Voice voice = Voice.Open(parsed.GetRequiredValue(_voice), parsed.GetValue(_lexicon));
        _terminal.WarnOfAll(voice.Warnings);
        return voice;
    }

    private Synthesizer MakeSynthesizer(ParseResult parsed, Voice voice, AudioFormat format)
    {
        var synthesizer = new Synthesizer(voice, _speaking.Read(parsed, voice, format.SampleRate));
        _terminal.WarnOfAll(synthesizer.Warnings);
        return synthesizer;
    }

    private string[] SideFiles(ParseResult parsed)
    {
        string[] timings = parsed.GetValue(_timings) ?? [];
        return parsed.GetValue(_trace) is { } trace ? [trace, .. timings] : timings;
    }

    private void CheckUsage(ParseResult parsed)
    {
        string? text = parsed.GetValue(_text);
        string? batch = parsed.GetValue(_batch);
        bool hasOutput = parsed.GetValue(_output) is not null;
        bool hasFolder = parsed.GetValue(_folder) is not null;
        string[] sideFiles = SideFiles(parsed);
        string?[] sources = [text, parsed.GetValue(_file), batch];

        // The parser takes an option that it does not know for the text.
        UsageException.ThrowIf(
            text is ['-', '-', >= 'a' and <= 'z', ..] && !text.Contains(' '),
            $"Unrecognized option '{text}'."
        );
        UsageException.ThrowIf(
            sources.Count(source => source is not null) != 1,
            "Give one of: the text in quotes, --file, --batch."
        );
        UsageException.ThrowIf(sideFiles.Contains(StandardStream), "--trace and --timings take a file name, not -.");
        if (batch is null)
        {
            UsageException.ThrowIf(
                !hasOutput || hasFolder,
                "Give -o with the file to write; --out-dir is for --batch."
            );
        }
        else
        {
            UsageException.ThrowIf(
                !hasFolder || hasOutput || sideFiles.Length > 0,
                "--batch needs --out-dir, and takes no -o, --trace or --timings."
            );
        }
    }
}
