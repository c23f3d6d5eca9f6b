namespace UnitSelect.Indexer.Aligning;

/// <summary>One phone as it was said. Times are in seconds.</summary>
/// <param name="Word">
/// An index into <see cref="AlignmentInput.Words"/>, or <see cref="NoWord"/> for a pause that the aligner found.
/// </param>
/// <param name="Middle">The end of the closure of a plosive or affricate; otherwise the midpoint.</param>
/// <param name="Score">
/// The mean log-likelihood ratio per frame of this phone to the best of all phones: 0 at best, and comparable across
/// phones. Its mean over a recording's speech is about -2 with the right text and about -11 with a wrong one.
/// </param>
internal readonly record struct AlignedPhone(byte Phone, int Word, double Start, double Middle, double End, float Score)
{
    public const int NoWord = -1;
}
