namespace UnitSelect.Learning.LetterToSound;

/// <summary>Hears what becomes of a user's lexicon.</summary>
/// <param name="Warn">Gets the entries that are left out.</param>
/// <param name="Inform">Gets whether a model is learned from it, and why.</param>
internal sealed record LexiconListener(Action<string> Warn, Action<string> Inform);
