using UnitSelect.Text.Layout;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Normalizing;

/// <summary>The words of whole texts, for those who need them before anything is pronounced.</summary>
internal static class CorpusWords
{
    /// <summary>Every word in turn as the pack would look it up, with its stress marks. None is pronounced.</summary>
    public static List<string> Of(string[] texts, LanguagePack pack, TextMode mode = TextMode.Plain)
    {
        var omissions = new Omissions();
        var queue = new WordQueue();
        var scanner = new Scanner(pack, omissions) { Mode = mode };
        var normalizer = new Normalizer(pack, scanner, queue, omissions);
        List<string> words = [];
        foreach (string text in texts)
        {
            scanner.Append(text);
            scanner.Complete();
            while (normalizer.TryAdvance())
            {
                words.AddRange(Enumerable.Range(0, queue.Count).Select(index => queue.Spelling(index).ToString()));
                queue.RemoveFirst(queue.Count);
            }
        }

        return words;
    }
}
