using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Tables;

/// <summary>What the columns of a transcript hold. They count from 0.</summary>
/// <param name="Texts">The first of these that is filled in gives a row's text.</param>
/// <param name="Tag">See <see cref="TranscriptEntry.Tag"/>.</param>
internal sealed record Columns(int Id, int[] Texts, int? Speaker = null, int? Tag = null)
{
    /// <summary>For the user to check. <paramref name="nameOf"/> gives a column's heading or number.</summary>
    public string Describe(Func<int, string> nameOf)
    {
        string text = Texts.Length == 0 ? "missing" : string.Join(" or else ", Texts.Select(nameOf));
        return Speaker is int speaker
            ? $"the id is {nameOf(Id)}, the speaker is {nameOf(speaker)} and the text is {text}"
            : $"the id is {nameOf(Id)} and the text is {text}";
    }
}
