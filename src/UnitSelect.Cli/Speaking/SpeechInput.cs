using UnitSelect.Text.Markup;

namespace UnitSelect.Cli.Speaking;

/// <summary>What is to be spoken.</summary>
/// <param name="Pieces">Its text as it arrives; read once.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Format">A value of --input, or null to tell by the name and the first characters.</param>
internal sealed record SpeechInput(IEnumerable<string> Pieces, string Name, string? Format)
{
    public static IEnumerable<string> Formats =>
        ["text", "literal", "markdown", "ssml", "verbmobil", PhoneInput.Pho, PhoneInput.Labels];

    /// <summary>
    /// Plain or literal text is left in <paramref name="rest"/> for the caller to append, to be spoken as it arrives.
    /// </summary>
    public SpeechStream Start(Synthesizer synthesizer, out IEnumerable<string> rest)
    {
        rest = [];
        string? named = Format ?? PhoneInput.FormatOf(Name);
        if (named is PhoneInput.Pho or PhoneInput.Labels)
        {
            return synthesizer.Start(PhoneInput.Read(Pieces, Name, named));
        }

        IEnumerator<string> pieces = Pieces.GetEnumerator();
        string opening = Format is null ? ReadOpening(pieces) : "";
        InputFormat format = Format is null ? Recognise(opening) : Enum.Parse<InputFormat>(Format, ignoreCase: true);
        if (format is not (InputFormat.Text or InputFormat.Literal))
        {
            string whole = string.Concat(Remaining(opening, pieces));
            return synthesizer.Start(whole, format, Name);
        }

        rest = Remaining(opening, pieces);
        return synthesizer.StartText(format);
    }

    /// <summary>Reads no further than it takes to tell a document from text.</summary>
    private static string ReadOpening(IEnumerator<string> pieces)
    {
        string opening = "";
        while (SsmlOpening.IsUndecided(opening) && pieces.MoveNext())
        {
            opening += pieces.Current;
        }

        return opening;
    }

    private InputFormat Recognise(string opening) =>
        Path.GetExtension(Name).ToLowerInvariant() switch
        {
            _ when SsmlReader.Recognises(opening) => InputFormat.Ssml,
            ".ssml" => InputFormat.Ssml,
            ".md" or ".markdown" => InputFormat.Markdown,
            _ => InputFormat.Text,
        };

    private static IEnumerable<string> Remaining(string opening, IEnumerator<string> pieces)
    {
        yield return opening;
        while (pieces.MoveNext())
        {
            yield return pieces.Current;
        }
    }
}
