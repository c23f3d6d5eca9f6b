using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Fills a pause with an exact number of samples: what followed the last unit in its recording, the room's own
/// noise, and what preceded the next unit. A unit that was not recorded beside a pause is faded instead.
/// A pause between two phrases of one take is played as it was recorded. Not thread-safe.
/// </summary>
/// <remarks>
/// A pause is queued in two parts: its tail when a phrase ends, and its lead when the next phrase begins.
/// </remarks>
internal sealed class PausePlanner(Inventory inventory, GrainQueue queue, int sampleRate, int roomToneLength)
{
    /// <summary>How much of a pause lies before the first phrase.</summary>
    public const int LeadMilliseconds = 50;

    /// <summary>The most of a pause that lies after the last phrase.</summary>
    public const int TailMilliseconds = 120;

    /// <summary>How far back from the end of a phrase a fade reaches.</summary>
    public const int FadeMilliseconds = 30;

    private const int UnitsPerPhone = 2;
    private const int GrainMilliseconds = 10;
    private const float FadeDecibels = -20;
    private const float AudibleSemitones = 1.5f;

    // The room tone opens the voice's audio, and a fade may read this far beyond either end of a grain.
    private readonly int _margin = AudioCursor.Margin(sampleRate);
    private int _roomPosition;

    // The samples of the current pause that are still to be queued.
    private int _owed;
    private float _stretch;
    private RecordedPause? _recordedPause;

    /// <summary><paramref name="stretch"/> is the factor on the usual lead and tail.</summary>
    public void Reset(float stretch)
    {
        _roomPosition = _margin;
        _owed = Samples(LeadMilliseconds * stretch);
        _stretch = stretch;
        _recordedPause = null;
    }

    /// <summary>
    /// Sets the pause before the first phrase. With <paramref name="isAll"/> no phrase follows, and it is added at
    /// once.
    /// </summary>
    public void Open(float milliseconds, bool isAll)
    {
        _owed = (int)Math.Round(ExactSamples(milliseconds));
        if (isAll && _owed > 0)
        {
            AddRoomTone(_owed);
            queue.Last.Flags |= GrainFlags.EndsPhrase;
        }
    }

    /// <summary>Adds the rest of the pause before a phrase, and returns false if nothing was left of it.</summary>
    /// <param name="unit">The phrase's first unit.</param>
    /// <param name="isReplayed">Whether it is part of a recorded sentence.</param>
    public bool AddLead(int unit, bool isReplayed)
    {
        ReadOnlySpan<Period> pause = PauseBefore(unit);
        if (isReplayed && _recordedPause is { } begun && begun.NextUnit == unit)
        {
            AddPeriodsBefore(unit, pause[begun.PlayedPeriods..]);
            return true;
        }

        int room = Math.Min(Samples(LeadMilliseconds - GrainMilliseconds), _owed - Samples(GrainMilliseconds));
        ReadOnlySpan<Period> recorded = LastThatFit(pause, room);
        AddRoomTone(_owed - recorded.TotalLength());
        AddPeriodsBefore(unit, recorded);
        return _owed > 0;
    }

    /// <summary>Adds the start of the pause after a phrase, so that everything up to here can be rendered.</summary>
    /// <param name="unit">The phrase's last unit.</param>
    /// <param name="wanted">The whole pause.</param>
    /// <param name="isReplayed">Whether the pause that follows it in its recording may be played instead.</param>
    /// <returns>The part of a sample by which the pause is too long.</returns>
    public float AddTail(int unit, Pause wanted, bool isReplayed)
    {
        double exactLength = ExactSamples(wanted.Milliseconds);
        int pauseLength = (int)Math.Round(exactLength);
        int tailLength = wanted.EndsAudio ? pauseLength : TailOf(pauseLength);

        // Voicing that runs on into the pause would fall back to the recorded pitch after a question's rise.
        bool isShifted = Math.Abs(queue.Last.Semitones) > AudibleSemitones || queue.Last.Is(GrainFlags.Resampled);
        int room = tailLength - Samples(GrainMilliseconds);
        ReadOnlySpan<Period> recorded = FirstThatFit(PauseAfter(unit), room, stopsAtVoicing: isShifted);

        // Speech that runs on into the next utterance is not faded.
        if (recorded.IsEmpty && (pauseLength > 0 || wanted.EndsAudio))
        {
            FadeOut();
        }

        AddPeriods(inventory.Cuts[unit + 1].Sample, recorded, queue.Last.Decibels);
        _roomPosition = _margin;

        int unitAfterPause = unit + 1 + UnitsPerPhone;
        if (isReplayed && !recorded.IsEmpty && !isShifted && IsSpeech(unitAfterPause))
        {
            // The next phrase decides how the pause goes on, so nothing but the recording is played until then.
            _recordedPause = new RecordedPause(unitAfterPause, recorded.Length);
            tailLength = recorded.TotalLength();
        }
        else
        {
            _recordedPause = null;
            AddRoomTone(tailLength - recorded.TotalLength());
        }

        queue.Last.Flags |= tailLength == 0 ? GrainFlags.EndsPhrase | GrainFlags.Abrupt : GrainFlags.EndsPhrase;
        _owed = pauseLength - tailLength;
        return (float)(pauseLength - exactLength);
    }

    // The tail leaves room for a lead, which gets up to half of a short pause.
    private int TailOf(int pauseLength)
    {
        int lead = Math.Min(pauseLength / 2, Samples(LeadMilliseconds * _stretch));
        return Math.Min(Samples(TailMilliseconds * _stretch), pauseLength - lead);
    }

    // The periods of the pause that was recorded before a unit, or none if speech was.
    private ReadOnlySpan<Period> PauseBefore(int unit) =>
        IsPause(unit - 1) ? inventory.Periods(unit - UnitsPerPhone, UnitsPerPhone) : [];

    // The periods of the pause that was recorded after a unit, or none if speech was.
    private ReadOnlySpan<Period> PauseAfter(int unit) =>
        IsPause(unit + 1) ? inventory.Periods(unit + 1, UnitsPerPhone) : [];

    private bool IsPause(int unit) => inventory.Contexts[unit / UnitsPerPhone].IsPause;

    private bool IsSpeech(int unit) => unit / UnitsPerPhone < inventory.Contexts.Length && !IsPause(unit);

    private static ReadOnlySpan<Period> FirstThatFit(ReadOnlySpan<Period> periods, int room, bool stopsAtVoicing)
    {
        int count = 0;
        while (count < periods.Length && periods[count].Length <= room && !(stopsAtVoicing && periods[count].Voiced))
        {
            room -= periods[count].Length;
            count++;
        }

        return periods[..count];
    }

    private static ReadOnlySpan<Period> LastThatFit(ReadOnlySpan<Period> periods, int room)
    {
        int first = periods.Length;
        while (first > 0 && periods[first - 1].Length <= room)
        {
            first--;
            room -= periods[first].Length;
        }

        return periods[first..];
    }

    private void FadeOut()
    {
        Span<Grain> grains = queue.Grains;
        int reach = Samples(FadeMilliseconds);
        int distance = 0;
        for (int i = grains.Length - 1; i >= 0; i--)
        {
            distance += grains[i].OutputLength;
            if (distance >= reach)
            {
                return;
            }

            grains[i].Decibels += FadeDecibels * (reach - distance) / reach;
        }
    }

    private void AddPeriodsBefore(int unit, ReadOnlySpan<Period> periods) =>
        AddPeriods(inventory.Cuts[unit].Sample - periods.TotalLength(), periods, decibels: 0);

    // The periods count as unvoiced, so that their length is kept. The change of level halves with each one.
    private void AddPeriods(long source, ReadOnlySpan<Period> periods, float decibels)
    {
        foreach (Period period in periods)
        {
            queue.Add(new Grain(source, period.Length, GrainFlags.None) { Decibels = decibels });
            source += period.Length;
            decibels /= 2;
        }
    }

    // The room tone is played in grains of equal length, and starts again when it runs out.
    private void AddRoomTone(int length)
    {
        int grainCount = Math.Max(1, length / Samples(GrainMilliseconds));
        for (int grainsLeft = grainCount; grainsLeft > 0 && length > 0; grainsLeft--)
        {
            int grainLength = length / grainsLeft;
            if (_roomPosition + grainLength > roomToneLength - _margin)
            {
                _roomPosition = _margin;
            }

            queue.Add(new Grain(_roomPosition, grainLength, GrainFlags.None));
            _roomPosition += grainLength;
            length -= grainLength;
        }
    }

    private double ExactSamples(double milliseconds) => milliseconds * sampleRate / 1000;

    private int Samples(double milliseconds) => (int)ExactSamples(milliseconds);

    /// <summary>A pause of a take that has begun, and goes on as recorded if the take does.</summary>
    /// <param name="NextUnit">The unit that would carry on the take.</param>
    /// <param name="PlayedPeriods">How many of the pause's periods are queued already.</param>
    private readonly record struct RecordedPause(int NextUnit, int PlayedPeriods);
}
