using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Packs;

/// <summary>An image cut into the parts that can be replaced one by one. They are used where they lie.</summary>
/// <param name="Head">The signature, the tag, and all that is compiled from text files, as a run of arrays.</param>
/// <param name="Dictionary">The table of the bulk dictionary.</param>
/// <param name="Model">The letter-to-sound model, or nothing.</param>
/// <param name="ModelCodes">The phone code of each of the model's symbols.</param>
/// <param name="UserLexicon">The table of the user's words.</param>
/// <param name="Origin">Whose files it was compiled from.</param>
internal sealed record PackParts(
    ReadOnlyMemory<byte> Head,
    ReadOnlyMemory<byte> Dictionary,
    ReadOnlyMemory<byte> Model,
    ReadOnlyMemory<byte> ModelCodes,
    ReadOnlyMemory<byte> UserLexicon,
    PackOrigin Origin
)
{
    /// <summary>
    /// Opens every image. Released voices hold this layout, so another one needs a new number and a reader of its own.
    /// </summary>
    public const string Signature = "UnitSelect language 1";

    private const int HeadArraysAfterSignature = 9;

    public string Tag => ReadHead().NextString();

    /// <summary>The image of the phonology.</summary>
    public ReadOnlyMemory<byte> Phones
    {
        get
        {
            ImageReader reader = ReadHead();
            _ = reader.NextString();
            return reader.Next();
        }
    }

    /// <summary>Any arrays after the known ones are skipped.</summary>
    /// <exception cref="InvalidDataException">The image is malformed.</exception>
    public static PackParts Of(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        reader.Expect(Signature);
        for (int array = 0; array < HeadArraysAfterSignature; array++)
        {
            _ = reader.Next();
        }

        return new PackParts(
            Head: image[..reader.Position],
            Dictionary: reader.Next(),
            Model: reader.Next(),
            ModelCodes: reader.Next(),
            UserLexicon: reader.Next(),
            Origin: reader.Position == image.Length ? PackOrigin.Unstated : ReadOrigin(reader)
        );
    }

    /// <summary>A reader of the head, whose next array is the tag.</summary>
    public ImageReader ReadHead()
    {
        var reader = new ImageReader(Head);
        reader.Expect(Signature);
        return reader;
    }

    public byte[] ToImage()
    {
        byte[] rest = new ImageWriter()
            .Add(Dictionary.Span)
            .Add(Model.Span)
            .Add(ModelCodes.Span)
            .Add(UserLexicon.Span)
            .Add<PackOrigin>([Origin])
            .ToArray();
        return [.. Head.Span, .. rest];
    }

    private static PackOrigin ReadOrigin(ImageReader reader) =>
        reader.NextArray<PackOrigin>().Span is [PackOrigin origin] ? origin : PackOrigin.Own;
}
