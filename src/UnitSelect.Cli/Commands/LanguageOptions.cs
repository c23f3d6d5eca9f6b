using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Indexer;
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

    /// <summary>Without --language the language is left open, since a corpus may state its own.</summary>
    public BuildOptions Read(ParseResult parsed) =>
        new()
        {
            Language = parsed.GetResult(Language) is { Implicit: false } ? parsed.GetValue(Language) : null,
            Lexicon = parsed.GetValue(Lexicon),
        };

    /// <summary>A generated language is made from <paramref name="texts"/>.</summary>
    public LanguagePack Load(ParseResult parsed, IEnumerable<string> texts, Terminal terminal) =>
        new CorpusOptions(
            parsed.GetRequiredValue(Language),
            parsed.GetValue(Lexicon),
            Listener: terminal.LexiconListener
        ).LoadPack("the input", texts);
}
