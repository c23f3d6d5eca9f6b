using System.CommandLine;
using System.Globalization;
using UnitSelect.Cli.Reports;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Indexer.Prompts;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Cli.Commands;

internal sealed class PromptsCommand
{
    private readonly Argument<string[]> _texts = new("TEXT")
    {
        Description = "Files of raw text to pick from.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _output = SharedOptions.Output(
        "The transcript to write, which build reads. It must not exist yet."
    );
    private readonly Option<int> _count = SharedOptions.Whole(
        "--count",
        "The most sentences to pick.",
        1,
        100_000,
        usual: 1000
    );
    private readonly Option<int> _least = SharedOptions.Whole("--min-words", "The shortest sentence.", 2, 60, usual: 6);
    private readonly Option<int> _most = SharedOptions.Whole("--max-words", "The longest sentence.", 2, 60, usual: 15);
    private readonly Option<string> _voice = new("--voice", "-v")
    {
        Description = "Pick only what this voice lacks, in its own language.",
    };
    private readonly Option<bool> _json = SharedOptions.Json();
    private readonly Option<int> _threads = SharedOptions.Threads();
    private readonly Command _command;
    private readonly LanguageOptions _language;

    private PromptsCommand(Terminal terminal)
    {
        _command = new Command("prompts", "Picks sentences to record that cover a language's sounds.")
        {
            _texts,
            _output,
            _count,
            _least,
            _most,
            _voice,
            _json,
            _threads,
        };
        _language = new LanguageOptions(_command);
        _command.SetAction(parsed => Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new PromptsCommand(terminal)._command;

    // Ids go on from those that an earlier script gave the voice.
    private static string Transcript(Candidate[] script, string path, Voice? voice)
    {
        const string Prefix = "prompt_";
        int last = Enumerable
            .Range(0, voice?.Inventory.RecordingCount ?? 0)
            .Select(recording => voice!.Inventory.RecordingName(recording))
            .Select(id =>
                id.StartsWith(Prefix, StringComparison.Ordinal)
                && int.TryParse(id.AsSpan(Prefix.Length), CultureInfo.InvariantCulture, out int number)
                    ? number
                    : 0
            )
            .DefaultIfEmpty()
            .Max();
        int first = last == 0 ? 1 : (((last / 1000) + 1) * 1000) + 1;
        bool isFestvox = path.EndsWith(".data", StringComparison.OrdinalIgnoreCase);
        return string.Concat(
            script.Select(
                (candidate, i) =>
                    string.Create(CultureInfo.InvariantCulture, $"{Prefix}{first + i:0000}") is var id && isFestvox
                        ? $"( {id} \"{candidate.Text}\" )\n"
                        : $"{id}|{candidate.Text}\n"
            )
        );
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        (string path, string[] files, (int Least, int Most) words) = (
            parsed.GetRequiredValue(_output),
            parsed.GetRequiredValue(_texts),
            (parsed.GetValue(_least), parsed.GetValue(_most))
        );
        if (parsed.GetValue(_voice) is not null && _language.AreGiven(parsed))
        {
            throw new UsageException("--voice brings its own language and lexicon.");
        }

        if (File.Exists(path) && new FileInfo(path).Length > 0)
        {
            throw InputException.In(
                path,
                "already exists, and may be the transcript of recordings: remove it or choose another name"
            );
        }

        AtomicFile.CheckWritable(path);
        using Voice? voice = parsed.GetValue(_voice) is { } voicePath ? Voice.Open(voicePath) : null;
        voice?.File.Verify();
        string[] texts = Array.ConvertAll(files, TextFile.Read);
        LanguagePack pack = voice?.RequireLanguage() ?? _language.Load(parsed, texts, terminal);

        // A voice does not know its allophones.
        SentencePool pool = LongWork.Run(terminal, parsed.GetValue(_threads), monitor =>
            SentencePool.Read(texts, pack, voice is null ? StageKind.Allophones : null, words, monitor)
        );
        if (pool.Candidates.Length == 0)
        {
            throw InputException.In(
                files[0],
                $"none of the {pool.SentenceCount} sentences has {words.Least} to {words.Most} plain words of language '{pack.Tag}' and a final stop"
            );
        }

        var designer = new ScriptDesigner(
            pool.Candidates,
            voice is null ? ([], []) : SoundKeys.InVoice(voice.Inventory)
        );
        Candidate[] script = designer.Pick(parsed.GetValue(_count));
        AtomicFile.WriteText(path, Transcript(script, path, voice));
        var report = new CoverageReport(
            pool,
            designer.Wanted,
            designer.Curve(script),
            designer.RandomCurve(script.Length)
        );
        if (parsed.GetValue(_json))
        {
            JsonReport.Write(terminal.BinaryOutput, report.WriteJson);
        }
        else
        {
            report.WriteText(terminal.Output);
        }
    }
}
