using UnitSelect.Indexer.Monitoring;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer.Takes;

/// <summary>Recordings whose transcripts have been through the front end.</summary>
/// <param name="Takes">
/// At least one: those whose text can be read. Without a language, all of them, with empty scripts.
/// </param>
/// <param name="Texts">
/// Also those of the recordings left out, since they may show the cause. Empty without a language.
/// </param>
internal sealed record ScriptedCorpus(Take[] Takes, ReadText[] Texts)
{
    /// <exception cref="InputException">
    /// No text can be read; the message calls them <paramref name="corpus"/>.
    /// </exception>
    public static ScriptedCorpus Read(
        string corpus,
        LoadedRecording[] recordings,
        LanguagePack? pack,
        BuildMonitor monitor
    )
    {
        if (pack is null)
        {
            return new ScriptedCorpus(Array.ConvertAll(recordings, audio => new Take(audio, [])), []);
        }

        ReadText[] texts = monitor.Map("Reading text", recordings, audio => ReadText.Of(audio.Id, audio.Text, pack));
        var outcomes = recordings.Zip(texts, (audio, text) =>
            Outcomes.KeptUnless(new Take(audio, text.Words), FaultOf(audio, text, pack))
        );
        return new ScriptedCorpus(monitor.Sift(corpus, [.. outcomes]), texts);
    }

    private static LeftOut? FaultOf(LoadedRecording audio, ReadText text, LanguagePack pack)
    {
        // A number that was said but has no words would be aligned with its neighbours. A long recording loses only
        // that piece, later.
        bool hasUnreadDigits = audio.Text.Any(char.IsDigit) && text.Unspoken.Any(char.IsDigit);
        if (hasUnreadDigits && pack.Rules.NumberRules.IsEmpty && !audio.IsLong)
        {
            return audio.LeaveOut("its text has digits, which this language cannot read: write them as words");
        }

        return text.Words.Length == 0
            ? audio.LeaveOut($"its text has no word that language '{pack.Tag}' can read")
            : null;
    }
}
