namespace UnitSelect;

/// <summary>How far a build or a tuning run has come.</summary>
/// <param name="Stage">What is being done, in words to show. The stages may change between versions.</param>
/// <param name="Share">How much of that stage is done, from 0 to 1.</param>
public readonly record struct WorkProgress(string Stage, double Share);
