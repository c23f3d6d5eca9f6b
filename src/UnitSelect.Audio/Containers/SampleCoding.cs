namespace UnitSelect.Audio.Containers;

/// <summary>How the bytes of one uncompressed sample stand for its value.</summary>
internal enum SampleCoding
{
    Signed,
    Unsigned,
    Float,
    MuLaw,
    ALaw,
}
