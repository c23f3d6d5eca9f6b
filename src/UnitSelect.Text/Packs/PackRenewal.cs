using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Packs;

/// <summary>Gives the pack in a voice today's reading, if the voice was built with a built-in language.</summary>
internal static class PackRenewal
{
    /// <summary>
    /// Only the head is replaced, so the dictionary, the model and the user's lexicon stay. Any other pack is opened as
    /// it is. The memory must outlive the pack.
    /// </summary>
    /// <exception cref="InvalidDataException">The image is malformed.</exception>
    public static LanguagePack Open(ReadOnlyMemory<byte> image)
    {
        PackParts stored = PackParts.Of(image);
        if (!IsBuiltIn(stored))
        {
            return new LanguagePack(stored);
        }

        PackParts renewed = stored with { Head = CompiledHeads.Of(stored.Tag), Origin = PackOrigin.BuiltIn };
        return new LanguagePack(HaveSameCodes(stored, renewed) ? renewed : stored);
    }

    // A later release may have a built-in language that this one lacks.
    private static bool IsBuiltIn(PackParts stored) =>
        stored.Origin switch
        {
            PackOrigin.BuiltIn => BuiltInPacks.Has(stored.Tag),
            PackOrigin.Unstated => EarlyBuiltInPacks.Contains(stored),
            _ => false,
        };

    // The voice's units and the parts that stay know phones only by number.
    private static bool HaveSameCodes(PackParts stored, PackParts renewed)
    {
        if (stored.Phones.Span.SequenceEqual(renewed.Phones.Span))
        {
            return true;
        }

        string storedNames = PackCompiler.CodeNames(new Phonology(stored.Phones));
        return storedNames == PackCompiler.CodeNames(new Phonology(renewed.Phones));
    }
}
