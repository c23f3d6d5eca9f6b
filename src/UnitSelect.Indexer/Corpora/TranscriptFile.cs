namespace UnitSelect.Indexer.Corpora;

/// <summary>A file that lists ids and texts, in any of the formats.</summary>
internal static class TranscriptFile
{
    /// <summary><paramref name="namesAudio"/> tells whether a cell names a recording; it is null if there are none yet.</summary>
    public static List<TranscriptEntry> Parse(string text, string path, Func<string, bool>? namesAudio = null)
    {
        string first = NumberedLine.Split(text).FirstOrDefault(line => line.Text[0] != ';').Text ?? "";
        return FestvoxLayout.Recognises(path, first) ? FestvoxLayout.Parse(text, path)
            : AsteriskLayout.Recognises(path) ? AsteriskLayout.Parse(text, path)
            : TranscriptTable.Parse(text, path, namesAudio);
    }
}
