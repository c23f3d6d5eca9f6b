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
    private const string IdPrefix = "prompt_";
    private const int NumbersPerScript = 1000;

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

    /// <summary>Ids go on from the next thousand after those that an earlier script gave the voice.</summary>
    private static int FirstNumber(Voice? voice)
    {
        static int NumberOf(string id) =>
            id.StartsWith(IdPrefix, StringComparison.Ordinal)
            && int.TryParse(id.AsSpan(IdPrefix.Length), CultureInfo.InvariantCulture, out int number)
                ? number
                : 0;

        IEnumerable<string> ids = voice is null
            ? []
            : Enumerable.Range(0, voice.Inventory.RecordingCount).Select(voice.Inventory.RecordingName);
        int last = ids.Select(NumberOf).DefaultIfEmpty().Max();
        return last == 0 ? 1 : (((last / NumbersPerScript) + 1) * NumbersPerScript) + 1;
    }

    private static string Transcript(Candidate[] script, string path, int firstNumber)
    {
        bool isFestvox = path.EndsWith(".data", StringComparison.OrdinalIgnoreCase);
        string Line(Candidate candidate, int i)
        {
            string id = string.Create(CultureInfo.InvariantCulture, $"{IdPrefix}{firstNumber + i:0000}");
            return isFestvox ? $"( {id} \"{candidate.Text}\" )\n" : $"{id}|{candidate.Text}\n";
        }

        return string.Concat(script.Select(Line));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(_output);
        string? voicePath = parsed.GetValue(_voice);
        UsageException.ThrowIf(
            voicePath is not null && _language.AreGiven(parsed),
            "--voice brings its own language and lexicon."
        );
        if (File.Exists(path) && new FileInfo(path).Length > 0)
        {
            throw InputException.In(
                path,
                "already exists, and may be the transcript of recordings: remove it or choose another name"
            );
        }

        AtomicFile.CheckWritable(path);
        using Voice? voice = voicePath is null ? null : Voice.Open(voicePath);
        voice?.File.Verify();
        SentencePool pool = ReadPool(parsed, voice, terminal);
        var designer = new ScriptDesigner(
            pool.Candidates,
            voice is null ? ([], []) : SoundKeys.InVoice(voice.Inventory)
        );
        Candidate[] script = designer.Pick(parsed.GetValue(_count));
        AtomicFile.WriteText(path, Transcript(script, path, FirstNumber(voice)));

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

    private SentencePool ReadPool(ParseResult parsed, Voice? voice, Terminal terminal)
    {
        string[] files = parsed.GetRequiredValue(_texts);
        string[] texts = Array.ConvertAll(files, TextFile.Read);
        LanguagePack pack = voice?.RequireLanguage() ?? _language.Load(parsed, texts, terminal);
        (int Least, int Most) words = (parsed.GetValue(_least), parsed.GetValue(_most));

        // A voice does not know its allophones.
        StageKind? stage = voice is null ? StageKind.Allophones : null;
        SentencePool pool = LongWork.Run(terminal, parsed.GetValue(_threads), monitor =>
            SentencePool.Read(texts, pack, stage, words, monitor)
        );
        if (pool.Candidates.Length == 0)
        {
            string wanted = $"{words.Least} to {words.Most} plain words of language '{pack.Tag}' and a final stop";
            throw InputException.In(files[0], $"none of the {pool.SentenceCount} sentences has {wanted}");
        }

        return pool;
    }
}
