namespace UnitSelect.Indexer.Corpora.Tables;

/// <summary>What the columns of a transcript are called: in small letters only, and in order of preference.</summary>
internal static class Headings
{
    public const string Id =
        "filename file audiofile audiofilename audiofilepath audiopath filepath wavfilename "
        + "wavfile wav audio path recording clip id fileid audioid recordingid utteranceid uttid promptid sentenceid "
        + "lineid name key datei dateiname fichier archivo";

    public const string Text =
        "normalisedtext normalizedtext textnormalized normalisedtranscription "
        + "normalizedtranscription normalised normalized text transcript transcription sentence prompttext script "
        + "utterance prompt phrase dialogue words line satz texte texto testo tekst teksti текст";

    public const string Speaker = "speaker speakerid speakername clientid";
}
