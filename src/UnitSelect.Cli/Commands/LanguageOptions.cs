using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Learning.Packs;
using UnitSelect.Text.Packs;

namespace UnitSelect.Cli.Commands;

/// <summary>--language and --lexicon.</summary>
internal sealed class LanguageOptions
{
    public LanguageOptions(Command command)
    {
        command.Add(Language);
        command.Add(Lexicon);
    }

    public Option<string> Language { get; } =
        new("--language")
        {
            Description = "A language tag, the folder of a pack, letters or espeak:VOICE.",
            DefaultValueFactory = _ => "en",
        };

    public Option<string> Lexicon { get; } =
        new("--lexicon") { Description = "A file of pronunciations that add to the language's or replace them." };

    public bool AreGiven(ParseResult parsed) =>
        parsed.GetResult(Language) is { Implicit: false } || parsed.GetValue(Lexicon) is not null;

    /// <summary>Without --language, a corpus that states its language is read in that.</summary>
    public CorpusOptions For(Corpus corpus, ParseResult parsed, Terminal terminal)
    {
        string language = parsed.GetRequiredValue(Language);
        if (
            parsed.GetResult(Language) is not { Implicit: false }
            && corpus.Language is { } stated
            && stated != language
        )
        {
            language = GeneratedPacks.BestFor(stated);
            terminal.Tell($"The transcript is marked as '{stated}', so it is read with --language {language}.");
        }

        return new CorpusOptions(language, parsed.GetValue(Lexicon), Listener: terminal.LexiconListener);
    }

    /// <summary>A generated language is made from <paramref name="texts"/>.</summary>
    public LanguagePack Load(ParseResult parsed, IEnumerable<string> texts, Terminal terminal) =>
        new CorpusOptions(
            parsed.GetRequiredValue(Language),
            parsed.GetValue(Lexicon),
            Listener: terminal.LexiconListener
        ).LoadPack("the input", texts);
}
