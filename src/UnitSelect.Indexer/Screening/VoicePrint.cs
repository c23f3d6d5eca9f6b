using MathNet.Numerics.LinearAlgebra;
using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Screening;

/// <summary>What a stretch of speech tells of its speaker and microphone, whatever is said in it.</summary>
/// <param name="StartFrame">Where the stretch starts in <paramref name="Audio"/>.</param>
/// <param name="Timbre">
/// The mean mel cepstrum of its vowels, in units of how much one speaker's sentences differ.
/// </param>
/// <param name="IsReliable">Whether it has enough vowels for that mean to hold.</param>
internal sealed record VoicePrint(LoadedRecording Audio, int StartFrame, Vector<double> Timbre, bool IsReliable)
{
    public const int StretchFrames = 8 * MelCepstrum.FramesPerSecond;

    private const double ReliableSeconds = 0.6;

    // In dB below the loud level.
    private const float VowelRange = 15;

    // In dB, for coefficients 1 and up: the standard deviation between one speaker's sentences, over eight corpora.
    private static readonly double[] UsualSpread = [1.4, 1, 0.9, 0.6, 0.5, 0.45, 0.4, 0.35, 0.3, 0.3, 0.3, 0.3];

    /// <summary>One for each stretch that has speech.</summary>
    public static IEnumerable<VoicePrint> AllOf(LoadedRecording audio)
    {
        float quietest = audio.Levels.Loud - VowelRange;
        IEnumerable<int> vowels = Enumerable.Range(0, audio.FrameCount).Where(frame => audio.Level(frame) > quietest);
        foreach (int[] frames in vowels.GroupBy(frame => frame / StretchFrames, (_, frames) => frames.ToArray()))
        {
            double Coordinate(int k) => frames.Average(frame => audio.Cepstrum(frame, k + 1)) / UsualSpread[k];
            Vector<double> timbre = Vector<double>.Build.Dense(UsualSpread.Length, Coordinate);
            bool isReliable = LoadedRecording.SecondsAt(frames.Length) >= ReliableSeconds;
            yield return new VoicePrint(audio, frames[0], timbre, isReliable);
        }
    }
}
