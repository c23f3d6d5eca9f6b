namespace UnitSelect.Indexer.Aligning;

/// <param name="Phones">
/// Contiguous, from 0 to the centre of the last frame, which is within 5 ms of the end of the recording.
/// </param>
/// <param name="Variants">For each word, the index of the pronunciation that was said.</param>
internal sealed record AlignedRecording(AlignedPhone[] Phones, int[] Variants, TextEvidence Evidence);
