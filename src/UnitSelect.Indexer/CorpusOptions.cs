using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Screening;
using UnitSelect.Learning.LetterToSound;
using UnitSelect.Learning.Packs;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer;

/// <summary>How a corpus is to be read and labelled.</summary>
/// <param name="Language">
/// A tag, a pack's folder, a language of <see cref="GeneratedPacks"/>, or <see cref="VoiceDescription.NoLanguage"/>,
/// which needs labels.
/// </param>
/// <param name="Lexicon">A file of pronunciations.</param>
/// <param name="Labels">A folder of phone labels, for some or all of the recordings; the rest are aligned.</param>
/// <param name="Listener">Hears what becomes of the lexicon.</param>
internal sealed record CorpusOptions(
    string Language = CorpusOptions.UsualLanguage,
    string? Lexicon = null,
    string? Labels = null,
    LexiconListener? Listener = null
)
{
    public const string UsualLanguage = "en";

    /// <summary>Where the options leave the language open, a corpus that states its own is read in that.</summary>
    public static CorpusOptions For(Corpus corpus, BuildOptions options, LexiconListener listener)
    {
        string language = options.Language ?? UsualLanguage;
        if (options.Language is null && corpus.Language is { } stated && stated != UsualLanguage)
        {
            language = GeneratedPacks.BestFor(stated);
            listener.Inform($"The transcript is marked as '{stated}', so it is read with --language {language}.");
        }

        return new CorpusOptions(language, options.Lexicon, options.Labels, listener);
    }

    /// <exception cref="InputException">The language cannot be loaded, or is not that of the transcript.</exception>
    public LanguagePack? LoadPack(Corpus corpus)
    {
        string[] texts = [.. corpus.Recordings.Select(recording => recording.Text)];

        // A lexicon may give one language the words of another.
        if (Lexicon is null)
        {
            LanguageFit.Require(corpus.Folder, Language, texts);
        }

        return Language == VoiceDescription.NoLanguage ? null : LoadPack(corpus.Folder, texts);
    }

    /// <summary>
    /// A generated language is made from <paramref name="texts"/>, which errors call <paramref name="name"/>.
    /// </summary>
    public LanguagePack LoadPack(string name, IEnumerable<string> texts)
    {
        LanguagePack pack = LanguagePack.Load(GeneratedPacks.SourceOf(Language, name, texts, Lexicon));
        return Lexicon is null ? pack : pack.WithLexicon(Lexicon, Listener);
    }

    /// <summary>
    /// Reports labels that name no recording: a correction with a misspelt name would be lost otherwise.
    /// </summary>
    public LabelFolder? OpenLabels(Corpus corpus, BuildMonitor monitor)
    {
        if (Labels is null)
        {
            return null;
        }

        var labels = LabelFolder.Open(Labels);
        IEnumerable<string> known =
        [
            .. corpus.Recordings.Select(recording => recording.FileId),
            .. corpus.Skipped.Select(skipped => skipped.Id),
        ];
        foreach (string id in labels.Ids.Except(known))
        {
            monitor.Skipped(new LeftOut(id, "labels without a recording"));
        }

        return labels;
    }
}
