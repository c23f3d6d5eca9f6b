using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Weighting;

/// <summary>Target subcosts, in the order of <see cref="WeightCatalog"/>.</summary>
internal enum TargetTerm
{
    SyllablePosition,
    WordPosition,
    SentencePosition,
    Stress,
    LeftContext,
    RightContext,
    Diphone,
    Pause,
    Spectrum,
    Power,
    Voicing,
    F0,
    Duration,
    Flaw,
    Word,
    GradedContext,
}

/// <summary>Join subcosts, in the order of <see cref="WeightCatalog"/>.</summary>
internal enum JoinTerm
{
    Spectrum,
    Pitch,
    Slope,
    F0,
    Lsf,
    Power,
    Voicing,
    Triphone,
    Word,
    Any,
    Boundary,
}

/// <summary>The keys that are not subcost weights, in the order of <see cref="WeightCatalog"/>.</summary>
internal enum Setting
{
    WholeDiphones,
    SyllableSplit,
    Scan,
    Candidates,
    Paths,
    Beam,
    SameWords,
    NaturalChange,
    RecordedSentences,
    Pronunciations,
    Pauses,
    SmoothF0,
    SmoothLevel,
    SmoothWaveform,
    SmoothSpectrum,
    QuestionRise,
    PhrasePause,
    SentencePause,
}

/// <summary>The kinds of phone that can have weights of their own.</summary>
internal enum PhoneClass
{
    Vowel,
    Approximant,
    Nasal,
    Fricative,
    Plosive,
}

internal static class PhoneClasses
{
    public static PhoneClass Class(this Phone phone) =>
        phone.Is(PhoneFeatures.Vowel) ? PhoneClass.Vowel
        : phone.HasClosure ? PhoneClass.Plosive
        : phone.Is(PhoneFeatures.Fricative) ? PhoneClass.Fricative
        : phone.Is(PhoneFeatures.Nasal) ? PhoneClass.Nasal
        : PhoneClass.Approximant;
}
