using UnitSelect.Files;
using UnitSelect.Text.Sources;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// Notices a transcript that is read with another language's rules, by its commonest words. The aligner would not:
/// wrong rules still give each letter a sound of its own.
/// </summary>
internal static class LanguageFit
{
    private const int LeastWords = 100;

    // The commonest words of a language make up a fifth or more of its prose. Related languages share many of them.
    private const double LeastShare = 0.12;
    private const int LeastRatio = 3;

    /// <summary>Checks only the built-in languages. A pack in a folder is taken to be meant.</summary>
    /// <exception cref="InputException">
    /// The text is in another language; the message calls it <paramref name="corpus"/>.
    /// </exception>
    public static void Require(string corpus, string language, IEnumerable<string> texts)
    {
        string tag = language.ToLowerInvariant();
        if (!PackSource.BuiltInTags.Contains(tag) || !Orthography.Known.Any(known => known.Languages.Contains(tag)))
        {
            return;
        }

        string[] words = [.. texts.SelectMany(WordsOf)];
        WordCount[] counts = [.. Orthography.Known.Select(known => CountCommonWords(known, words))];
        WordCount likeliest = counts.MaxBy(each => each.Count);
        WordCount own = counts.First(each => each.Orthography.Languages.Contains(tag));
        bool isClear = words.Length >= LeastWords && likeliest.Count >= LeastShare * words.Length;
        if (isClear && likeliest.Count > LeastRatio * own.Count)
        {
            string other = likeliest.Orthography.Languages[0];
            string advice = PackSource.BuiltInTags.Contains(other) ? other : $"espeak:{other}, or --language letters";
            throw InputException.In(
                corpus,
                $"the transcript is not in the language '{tag}', and looks like '{other}': give --language {advice}"
            );
        }
    }

    private static IEnumerable<string> WordsOf(string text) =>
        text.ToLowerInvariant().Split(' ').Select(word => word.Trim(',', '.', '?', '!', '"'));

    private static WordCount CountCommonWords(Orthography orthography, string[] words)
    {
        HashSet<string> common = [.. orthography.Words.Replace('’', '\'').Split(' ')];
        return new WordCount(orthography, words.Count(common.Contains));
    }

    /// <summary>How many words of the transcript are among an orthography's commonest.</summary>
    private readonly record struct WordCount(Orthography Orthography, int Count);
}
