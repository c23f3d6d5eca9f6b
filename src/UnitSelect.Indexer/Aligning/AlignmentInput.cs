namespace UnitSelect.Indexer.Aligning;

/// <summary>One recording and what is said in it.</summary>
/// <param name="Cepstra">From <see cref="Dsp.MelCepstrum.Analyze"/>.</param>
/// <param name="Words">
/// Each word's pronunciations as phone ids, the preferred one first. Empty ones are ignored.
/// </param>
/// <param name="PausesAreGiven">
/// Whether the only pauses are those inside <paramref name="Words"/>. Otherwise one may come before, between and after
/// words.
/// </param>
internal sealed record AlignmentInput(float[] Cepstra, IReadOnlyList<byte[][]> Words, bool PausesAreGiven = false);
