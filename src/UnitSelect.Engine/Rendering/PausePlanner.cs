using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Fills a pause with an exact number of samples: what followed the last unit in its recording, the room's own
/// noise, and what preceded the next unit. A unit that was not recorded beside a pause is faded instead.
/// A pause between two phrases of one take is played as it was recorded. Not thread-safe.
/// </summary>
internal sealed class PausePlanner(Inventory inventory, GrainQueue queue, int sampleRate, int roomToneLength)
{
    /// <summary>How much of a pause lies before the first phrase.</summary>
    public const int LeadMilliseconds = 50;

    /// <summary>The most of a pause that lies after the last phrase.</summary>
    public const int TailMilliseconds = 120;

    /// <summary>How far back from the end of a phrase a fade reaches.</summary>
    public const int FadeMilliseconds = 30;

    private const int GrainMilliseconds = 10;
    private const float FadeDecibels = -20;
    private const float AudibleSemitones = 1.5f;

    private int _roomPosition;
    private int _owed;
    private float _stretch;

    // The unit that would carry on a take after the pause that has begun, and how many of the pause's periods are
    // played.
    private (int Unit, int Periods)? _take;

    public void Reset(float stretch)
    {
        _roomPosition = AudioCursor.Margin(sampleRate);
        _owed = Samples(LeadMilliseconds * stretch);
        _stretch = stretch;
        _take = null;
    }

    /// <summary>
    /// Sets the pause before the first phrase. With <paramref name="isAll"/> no phrase follows, and it is added at
    /// once.
    /// </summary>
    public void Open(float milliseconds, bool isAll)
    {
        _owed = (int)Math.Round((double)milliseconds * sampleRate / 1000);
        if (isAll && _owed > 0)
        {
            AddRoomTone(_owed);
            queue.Grains[^1].Flags |= GrainFlags.Seals;
        }
    }

    /// <summary>Adds the rest of the pause before a phrase's first unit; false if there is none.</summary>
    /// <param name="unit">That unit.</param>
    /// <param name="isReplayed">Whether it is part of a recorded sentence.</param>
    public bool Lead(int unit, bool isReplayed)
    {
        ReadOnlySpan<Period> periods = inventory.Contexts[(unit - 1) / 2].IsPause ? inventory.Periods(unit - 2, 2) : [];
        if (isReplayed && _take is (int next, int played) && next == unit)
        {
            AddPeriods(inventory.Cuts[unit].Sample - LengthOf(periods[played..]), periods[played..], 0);
            return true;
        }

        int first = periods.Length,
            length = 0;
        while (
            first > 0
            && length + periods[first - 1].Length
                <= Math.Min(Samples(LeadMilliseconds - GrainMilliseconds), _owed - Samples(GrainMilliseconds))
        )
        {
            length += periods[--first].Length;
        }

        AddRoomTone(_owed - length);
        AddPeriods(inventory.Cuts[unit].Sample - length, periods[first..], 0);
        return _owed > 0;
    }

    /// <summary>
    /// Adds the start of a pause after a phrase's last unit, so that everything up to here can be rendered.
    /// </summary>
    /// <param name="unit">That unit.</param>
    /// <param name="wanted">The whole pause.</param>
    /// <param name="isReplayed">Whether the pause that follows it in its recording may be played instead.</param>
    /// <returns>The part of a sample by which the pause is too long.</returns>
    public float Tail(int unit, Pause wanted, bool isReplayed)
    {
        double exact = (double)wanted.Milliseconds * sampleRate / 1000;
        int pause = (int)Math.Round(exact);
        int tail = wanted.EndsAudio
            ? pause
            : Math.Min(
                Samples(TailMilliseconds * _stretch),
                pause - Math.Min(pause / 2, Samples(LeadMilliseconds * _stretch))
            );
        ReadOnlySpan<Period> periods = inventory.Contexts[(unit + 1) / 2].IsPause ? inventory.Periods(unit + 1, 2) : [];

        // Voicing that runs on into the pause would fall back to the recorded pitch after a question's rise.
        bool isShifted =
            Math.Abs(queue.Grains[^1].Semitones) > AudibleSemitones || queue.Grains[^1].Is(GrainFlags.Resampled);
        int count = 0,
            length = 0;
        while (
            count < periods.Length
            && !(isShifted && periods[count].Voiced)
            && length + periods[count].Length <= tail - Samples(GrainMilliseconds)
        )
        {
            length += periods[count++].Length;
        }

        // Speech that runs on into the next utterance is not faded.
        if (count == 0 && (pause > 0 || wanted.EndsAudio))
        {
            FadeOut();
        }

        AddPeriods(inventory.Cuts[unit + 1].Sample, periods[..count], queue.Grains[^1].Decibels);
        _roomPosition = AudioCursor.Margin(sampleRate);

        // The next phrase decides how the pause goes on, so nothing but the recording is played until then.
        bool goesOn = isReplayed && count > 0 && !isShifted && IsSpeech(unit + 3);
        _take = goesOn ? (unit + 3, count) : null;
        tail = goesOn ? length : tail;
        AddRoomTone(tail - length);
        queue.Grains[^1].Flags |= GrainFlags.Seals | (tail == 0 ? GrainFlags.Abrupt : 0);
        _owed = pause - tail;
        return (float)(pause - exact);
    }

    private static int LengthOf(ReadOnlySpan<Period> periods)
    {
        int length = 0;
        foreach (Period period in periods)
        {
            length += period.Length;
        }

        return length;
    }

    private bool IsSpeech(int unit) => unit / 2 < inventory.Contexts.Length && !inventory.Contexts[unit / 2].IsPause;

    private int Samples(double milliseconds) => (int)(milliseconds * sampleRate / 1000);

    private void FadeOut()
    {
        Span<Grain> grains = queue.Grains;
        int reach = Samples(FadeMilliseconds);
        for (int i = grains.Length - 1, distance = 0; i >= 0 && (distance += grains[i].Output) < reach; i--)
        {
            grains[i].Decibels += FadeDecibels * (reach - distance) / reach;
        }
    }

    // They count as unvoiced, so that their length is kept.
    private void AddPeriods(long source, ReadOnlySpan<Period> periods, float decibels)
    {
        foreach (Period period in periods)
        {
            queue.Add(new Grain(source, period.Length, GrainFlags.None) { Decibels = decibels });
            (source, decibels) = (source + period.Length, decibels / 2);
        }
    }

    private void AddRoomTone(int length)
    {
        int margin = AudioCursor.Margin(sampleRate);
        for (int grains = Math.Max(1, length / Samples(GrainMilliseconds)); grains > 0 && length > 0; grains--)
        {
            int grain = length / grains;
            _roomPosition = _roomPosition + grain > roomToneLength - margin ? margin : _roomPosition;
            queue.Add(new Grain(_roomPosition, grain, GrainFlags.None));
            _roomPosition += grain;
            length -= grain;
        }
    }
}
