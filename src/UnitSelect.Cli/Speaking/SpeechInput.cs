using UnitSelect.Text.Markup;

namespace UnitSelect.Cli.Speaking;

/// <summary>What is to be spoken.</summary>
/// <param name="Pieces">Its text as it arrives; read once.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Format">A value of --input, or null to tell by the name and the first characters.</param>
internal sealed record SpeechInput(IEnumerable<string> Pieces, string Name, string? Format)
{
    // Enough to tell the opening of a document.
    private const int OpeningLength = 8;

    public static IEnumerable<string> Formats => ["text", "ssml", "verbmobil", PhoneInput.Pho, PhoneInput.Labels];

    /// <summary>
    /// Plain text is left in <paramref name="rest"/> for the caller to append, so that it is spoken as it arrives.
    /// </summary>
    public SpeechStream Start(Synthesizer synthesizer, out IEnumerable<string> rest)
    {
        if ((Format ?? PhoneInput.FormatOf(Name)) is (PhoneInput.Pho or PhoneInput.Labels) and string phones)
        {
            rest = [];
            return synthesizer.Start(PhoneInput.Read(Pieces, Name, phones));
        }

        IEnumerator<string> pieces = Pieces.GetEnumerator();
        string opening = "";
        while (
            Format is null
            && opening.AsSpan().TrimStart() is [] or (['<', ..] and { Length: < OpeningLength })
            && pieces.MoveNext()
        )
        {
            opening += pieces.Current;
        }

        rest = Remaining(opening, pieces);
        string format = Format
            ?? (
                SsmlReader.Recognises(opening)
                || Path.GetExtension(Name).Equals(".ssml", StringComparison.OrdinalIgnoreCase)
                    ? "ssml"
                    : "text"
            );
        if (format == "text")
        {
            synthesizer.RequireLanguage();
            return synthesizer.Start();
        }

        (string whole, rest) = (string.Concat(rest), []);
        return synthesizer.Start(whole, Enum.Parse<InputFormat>(format, ignoreCase: true), Name);
    }

    private static IEnumerable<string> Remaining(string opening, IEnumerator<string> pieces)
    {
        yield return opening;
        while (pieces.MoveNext())
        {
            yield return pieces.Current;
        }
    }
}
