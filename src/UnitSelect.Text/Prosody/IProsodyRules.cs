using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody;

/// <summary>A source of prosody by rule. Immutable and thread-safe.</summary>
internal interface IProsodyRules
{
    /// <summary>The utterance has words, and is in the phones of the voice. The rules may reduce its vowels.</summary>
    ProsodyPlan Plan(Utterance utterance);
}
