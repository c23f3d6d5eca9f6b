using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Prosody;

/// <summary>How long a speaker makes one phone, in milliseconds.</summary>
/// <param name="Mean">Over all its instances.</param>
/// <param name="Deviation">Their standard deviation.</param>
/// <param name="Shortest">The length that one instance in twenty falls below.</param>
/// <param name="Stressed">The mean in syllables with primary stress.</param>
internal readonly record struct PhoneLength(float Mean, float Deviation, float Shortest, float Stressed);

/// <summary>What is usual for a voice, by which rules scale their prosody to it.</summary>
/// <param name="Phones">The phones of the voice.</param>
/// <param name="Lengths">By phone. One that was never recorded has those of its substitute.</param>
/// <param name="Low">The pitch that a twentieth of its vowels fall below, in semitones from the median.</param>
/// <param name="High">The pitch that a twentieth exceed.</param>
internal sealed record SpeakerNorms(PhoneSet Phones, PhoneLength[] Lengths, float Low, float High);
