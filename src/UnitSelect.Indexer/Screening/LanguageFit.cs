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

        string[] words =
        [
            .. texts
                .SelectMany(text => text.ToLowerInvariant().Split(' '))
                .Select(word => word.Trim(',', '.', '?', '!', '"')),
        ];
        (Orthography Orthography, int Count)[] counts =
        [
            .. Orthography.Known.Select(known =>
                (known, words.Count(known.Words.Replace('’', '\'').Split(' ').ToHashSet().Contains))
            ),
        ];
        (Orthography likeliest, int most) = counts.MaxBy(each => each.Count);
        int own = counts.First(each => each.Orthography.Languages.Contains(tag)).Count;
        if (words.Length >= LeastWords && most >= LeastShare * words.Length && most > LeastRatio * own)
        {
            string other = likeliest.Languages[0];
            string advice = PackSource.BuiltInTags.Contains(other) ? other : $"espeak:{other}, or --language letters";
            throw InputException.In(
                corpus,
                $"the transcript is not in the language '{tag}', and looks like '{other}': give --language {advice}"
            );
        }
    }
}
