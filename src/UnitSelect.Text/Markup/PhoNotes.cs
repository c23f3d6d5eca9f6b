using UnitSelect.Files;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// The comments that carry words and stress in a .pho file: <c>word="cat" class=content end=comma</c> and
/// <c>stress=1</c>.
/// </summary>
internal static class PhoNotes
{
    private const string WordKey = "word=\"";
    private const string StressKey = "stress=";

    public static string Format(Stress stress) => $"{StressKey}{(int)stress}";

    public static string Format(WordNote word)
    {
        string classField = word.Class is { } wordClass ? $" class={NameOf(wordClass)}" : "";
        string endField = word.Punctuation is { } end ? $" end={NameOf(end)}" : "";
        return $"{WordKey}{VisibleText.Of(word.Spelling)}\"{classField}{endField}";
    }

    /// <summary>Null if the comment is about something else.</summary>
    public static Stress? ParseStress(string comment, Func<string, InputException> error)
    {
        if (!comment.StartsWith(StressKey, StringComparison.Ordinal))
        {
            return null;
        }

        return comment[StressKey.Length..] switch
        {
            "0" => Stress.None,
            "1" => Stress.Primary,
            "2" => Stress.Secondary,
            _ => throw error("expected stress=0, stress=1 or stress=2"),
        };
    }

    /// <summary>
    /// Null if the comment is about something else. The spelling runs to the last quote mark, so it needs no escapes.
    /// </summary>
    public static WordNote? ParseWord(string comment, Func<string, InputException> error)
    {
        if (!comment.StartsWith(WordKey, StringComparison.Ordinal))
        {
            return null;
        }

        int close = comment.LastIndexOf('"');
        if (close < WordKey.Length)
        {
            throw error("the word's quote mark is not closed");
        }

        var word = new WordNote(comment[WordKey.Length..close]);
        foreach (string field in SourceLine.Split(comment[(close + 1)..]))
        {
            word = field.Split('=') switch
            {
                ["class", string name] => word with { Class = Parse<WordClass>(name, error) },
                ["end", string name] => word with { Punctuation = Parse<Punctuation>(name, error) },
                _ => throw error($"expected class= or end= after the word, found '{field}'"),
            };
        }

        return word;
    }

    private static string NameOf<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    private static T Parse<T>(string name, Func<string, InputException> error)
        where T : struct, Enum =>
        Keyword.TryParse(name, out T value)
            ? value
            : throw error($"'{name}' is not one of: {string.Join(' ', Enum.GetValues<T>().Select(NameOf))}");
}
