using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Packs;

/// <summary>
/// Recognises the built-in packs of release 1.0, whose images have no <see cref="PackOrigin"/>. Later images have one,
/// so this list never grows.
/// </summary>
internal static class EarlyBuiltInPacks
{
    private const int EmptyTableBytes = 16;

    public static bool Contains(PackParts stored)
    {
        if (Find(stored.Tag) is not { } released)
        {
            return false;
        }

        // Only a pack without a model learns one, and only from a user's lexicon.
        bool mayHaveLearned = released.ModelBytes == 0 && stored.UserLexicon.Length > EmptyTableBytes;
        return stored.Dictionary.Length == released.DictionaryBytes
            && (mayHaveLearned || stored.Model.Length == released.ModelBytes)
            && Fingerprint.Of(stored.Head.Span) == released.HeadFingerprint;
    }

    private static Released? Find(string tag) =>
        tag switch
        {
            "en" => new Released(0x0FE5BF77, DictionaryBytes: 2_095_304, ModelBytes: 1_254_384),
            "fi" => new Released(0xF2DDBAB5),
            "fy" => new Released(0x8CB63C44),
            "is" => new Released(0xE0995A42),
            "sv" => new Released(0x7DFCE375),
            _ => null,
        };

    /// <summary>The bulk data is known by its length alone, since reading all of it would slow start-up.</summary>
    private sealed record Released(uint HeadFingerprint, int DictionaryBytes = EmptyTableBytes, int ModelBytes = 0);
}
