using UnitSelect.Text.Espeak;
using UnitSelect.Text.Sources;

namespace UnitSelect.Learning.Packs;

/// <summary>The languages whose pack is made from a corpus's text: <c>letters</c> and <c>espeak:VOICE</c>.</summary>
internal static class GeneratedPacks
{
    /// <summary>
    /// For a two-letter code: the built-in language, or else eSpeak NG's if that is installed, or else letters.
    /// </summary>
    public static string BestFor(string code)
    {
        if (PackSource.BuiltInTags.Contains(code))
        {
            return code;
        }

        string tag = $"espeak:{code}";
        return CanPronounce(tag) ? tag : GeneratedTags.Letters;
    }

    /// <summary>
    /// The files of any language. Errors call the texts <paramref name="name"/>; <c>letters</c> takes its phones from
    /// the <paramref name="lexicon"/> file.
    /// </summary>
    public static PackSource SourceOf(string language, string name, IEnumerable<string> texts, string? lexicon)
    {
        if (language == GeneratedTags.Letters)
        {
            return LettersPack.Generate(name, [.. texts], lexicon);
        }

        return GeneratedTags.IsEspeak(language) ? EspeakPack.Generate(language, [.. texts]) : new PackSource(language);
    }

    /// <summary>Whether eSpeak NG is installed and has this voice.</summary>
    private static bool CanPronounce(string espeakTag)
    {
        try
        {
            EspeakProgram.ForTag(espeakTag)!.Pronounce(["a"]);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
