using UnitSelect.Dsp;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Indexer.Takes;

/// <summary>The file that a recording comes from. Times are in seconds.</summary>
/// <param name="Seconds">The length of the whole file.</param>
/// <param name="Start">Where in the file the recording starts, which is 0 unless it is a piece.</param>
internal readonly record struct RecordingSource(string Id, double Seconds, double Start);

/// <summary>
/// A recording, or a piece of one, in memory at the voice's sample rate, with its <see cref="MelCepstrum"/> frames.
/// </summary>
internal sealed record LoadedRecording(string Id, string Text, short[] Samples, int SampleRate, float[] Cepstra)
{
    /// <summary>A longer recording is cut into pieces before it is used.</summary>
    public const int LongSeconds = 40;

    public RecordingSource Source { get; private init; } = new(Id, (double)Samples.Length / SampleRate, Start: 0);

    public LevelRange Levels { get; } = LevelRange.Of(Cepstra);

    public double Seconds => (double)Samples.Length / SampleRate;

    public bool IsLong => Seconds > LongSeconds;

    public bool IsPiece => Id != Source.Id;

    public int FrameCount => Cepstra.Length / MelCepstrum.Size;

    public static double SecondsAt(int frame) => (double)frame / MelCepstrum.FramesPerSecond;

    /// <summary>Coefficient 0 is the level in dB. Frames beyond the ends repeat the nearest.</summary>
    public float Cepstrum(int frame, int coefficient) =>
        Cepstra[(Math.Clamp(frame, 0, FrameCount - 1) * MelCepstrum.Size) + coefficient];

    /// <summary>In dB.</summary>
    public float Level(int frame) => Cepstrum(frame, 0);

    /// <summary>Whether the frame is part of a pause or a closure.</summary>
    public bool IsQuiet(int frame) => Level(frame) < Levels.QuietBelow;

    /// <summary>Times are in seconds.</summary>
    public float MeanCepstrum(double start, double end, int coefficient) =>
        FrameMean.Of(Cepstra.AsSpan(coefficient), MelCepstrum.Size, start, end);

    /// <summary>In dB. Times are in seconds.</summary>
    public float MeanLevel(double start, double end) => MeanCepstrum(start, end, 0);

    public float[] CepstraOf(int startFrame, int endFrame) =>
        Cepstra[(startFrame * MelCepstrum.Size)..(Math.Min(endFrame, FrameCount) * MelCepstrum.Size)];

    /// <summary>The id of a part, which ends with the time at which the part starts in its file.</summary>
    public string PartId(int startFrame) => Excerpt.IdOf(Source.Id, Source.Start + SecondsAt(startFrame));

    /// <summary>A copy of part of it.</summary>
    public LoadedRecording Part(int startFrame, int endFrame, string text)
    {
        int SampleAt(int frame) =>
            (int)Math.Min(Samples.Length, (long)frame * SampleRate / MelCepstrum.FramesPerSecond);
        return new LoadedRecording(
            PartId(startFrame),
            text,
            Samples[SampleAt(startFrame)..SampleAt(endFrame)],
            SampleRate,
            CepstraOf(startFrame, endFrame + 1)
        )
        {
            Source = Source with { Start = Source.Start + SecondsAt(startFrame) },
        };
    }

    public LeftOut LeaveOut(string reason, string? detail = null) => new(Id, reason, Seconds, detail);
}
