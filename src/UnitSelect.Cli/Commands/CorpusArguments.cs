using System.CommandLine;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Cli.Commands;

/// <summary>CORPUS and --speaker.</summary>
internal sealed class CorpusArguments
{
    private readonly Argument<string> _corpus = new("CORPUS")
    {
        Description = "A folder of recordings and their transcript.",
    };
    private readonly Option<string> _speaker = new("--speaker")
    {
        Description =
            "Use only this speaker's recordings, by a name in the transcript or the paths; "
            + $"'{SpeakerChoice.Everyone}' uses every one.",
        HelpName = "NAME",
    };

    public CorpusArguments(Command command)
    {
        command.Add(_corpus);
        command.Add(_speaker);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_corpus);

    public string? Speaker(ParseResult parsed) => parsed.GetValue(_speaker);

    public Corpus Read(ParseResult parsed) => CorpusReader.Read(Path(parsed), Speaker(parsed));
}
