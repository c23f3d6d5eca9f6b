namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// How a recording fits its text, beside other things that may have been said. A gain is how much the log-likelihood
/// of the best path rises with one change to the text, in nats. It is mostly below 0 where the text is right.
/// </summary>
/// <param name="SkipGains">For each word, if it was not said.</param>
/// <param name="ReplaceGains">For each word, if something else was said in its place.</param>
/// <param name="InsertGains">Before each word and after the last, if something more was said there.</param>
/// <param name="Lead">How much better the text fits than an unrelated one, in nats for each frame of speech.</param>
internal sealed record TextEvidence(float[] SkipGains, float[] ReplaceGains, float[] InsertGains, double Lead);
