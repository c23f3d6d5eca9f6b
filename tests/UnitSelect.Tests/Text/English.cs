using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>The built-in pack, compiled once, and ways to read text with it or another.</summary>
internal static class English
{
    public static LanguagePack Pack { get; } = LanguagePack.Load("en");

    /// <summary>Describes each utterance of a text that arrives in pieces.</summary>
    public static List<T> Read<T>(
        this LanguagePack pack,
        Func<Utterance, T> describe,
        params IEnumerable<string> pieces
    )
    {
        var reader = new UtteranceReader(pack);
        var utterance = new Utterance();
        List<T> results = [];
        void Drain()
        {
            while (reader.TryRead(utterance))
            {
                results.Add(describe(utterance));
            }
        }

        foreach (string piece in pieces)
        {
            reader.Append(piece);
            Drain();
        }

        reader.Complete();
        Drain();
        return results;
    }

    public static string WordsOf(this LanguagePack pack, string text) =>
        string.Join(" // ", pack.Read(Transcription.Words, text));

    public static string PhonesOf(this LanguagePack pack, string text) =>
        string.Join(" || ", pack.Read(utterance => Transcription.Names(utterance, pack.Phones), text));
}
