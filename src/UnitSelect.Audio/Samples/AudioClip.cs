namespace UnitSelect.Audio.Samples;

/// <summary>Mono audio from -1 to 1, with its rate in hertz. A 16-bit value v is exactly v / 32768.</summary>
internal sealed record AudioClip(float[] Samples, int SampleRate);
