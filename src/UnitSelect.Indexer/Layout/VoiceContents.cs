using System.Runtime.InteropServices;
using System.Text;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Compacting;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Training;
using UnitSelect.Text;

namespace UnitSelect.Indexer.Layout;

internal enum AudioStorage
{
    Exact,
    Compressed,

    /// <summary>For a voice that is only searched.</summary>
    None,
}

/// <summary>Everything that goes into a voice file, and its arrangement as sections.</summary>
internal sealed record VoiceContents(VoiceDescription Description, LanguagePack? Pack, byte[] Predictor, short[] RoomTone, CutRecording[] Recordings, UnitSounds Sounds)
{
    public VoiceFileWriter Arrange(AudioStorage storage, BuildMonitor monitor)
    {
        var file = new VoiceFileWriter();
        file.Add(Section.Description, [Description.Encode()]);
        file.Add(Section.Language, [Pack?.Image ?? default]);
        file.Add(Section.Predictor, [Predictor]);
        file.Add(Section.Contexts, Sounds.Contexts);
        file.Add(Section.WordIndex, WordIndex.Build(Sounds.Contexts));
        AddUnits(file, BlockLayout.Add(file, Sounds, Description.Phones, monitor));
        if (storage == AudioStorage.Compressed)
        {
            new AudioCompressor(Audio(), ReachableAudio()).AddTo(file, Description.SampleRate, monitor);
        }
        else
        {
            file.Add(Section.Audio, storage == AudioStorage.None ? [] : Audio().Select(samples => new ReadOnlyMemory<byte>(MemoryMarshal.AsBytes(samples.Span).ToArray())));
        }

        return file;
    }

    private IEnumerable<ReadOnlyMemory<short>> Audio() =>
        [RoomTone, .. Recordings.Select(recording => recording.Samples), RoomTone.AsMemory(0, 2 * AudioCursor.MarginMilliseconds * Description.SampleRate / 1000)];

    // The room tone, each unit with the period that fades into it, and what a pause takes from beside it.
    private IEnumerable<(long Start, long End)> ReachableAudio()
    {
        long start = RoomTone.Length, period = (long)(Description.SampleRate / Description.Scales.MedianHertz);
        yield return (0, start);
        foreach ((int unit, CutUnit cut) in Recordings.SelectMany(recording => recording.Units).Index())
        {
            if (Sounds.Features[unit] is not null)
            {
                yield return (
                    start - (Sounds.Contexts[(unit - 1) / 2].IsPause ? PausePlanner.LeadMilliseconds * Description.SampleRate / 1000 : period),
                    start + cut.Length + (Sounds.Contexts[(unit + 1) / 2].IsPause ? PausePlanner.TailMilliseconds * Description.SampleRate / 1000 : 0));
            }

            start += cut.Length;
        }
    }

    private void AddUnits(VoiceFileWriter file, int[] slots)
    {
        List<RecordingEntry> entries = [];
        List<byte> names = [];
        List<Unit> units = [];
        List<Cut> cuts = [];
        List<Period> periods = [];
        long sample = RoomTone.Length;
        foreach (CutRecording recording in Recordings)
        {
            entries.Add(new RecordingEntry(sample - recording.TrimmedStart, units.Count / 2, names.Count));
            names.AddRange(Encoding.UTF8.GetBytes(recording.Id));
            foreach (CutUnit unit in recording.Units)
            {
                units.Add(new Unit(EdgeCoder.Code(unit.Start, Description.Scales), slots[units.Count]));
                cuts.Add(new Cut(sample, periods.Count));
                periods.AddRange(unit.Periods.Span);
                sample += unit.Length;
            }
        }

        file.Add<RecordingEntry>(Section.Recordings, [.. entries, new RecordingEntry(sample, units.Count / 2, names.Count)]);
        file.Add<byte>(Section.Names, [.. names]);
        file.Add<Unit>(Section.Units, [.. units, new Unit(default, Unit.NoSlot)]);
        file.Add<Cut>(Section.Cuts, [.. cuts, new Cut(sample, periods.Count)]);
        file.Add<Period>(Section.Periods, [.. periods]);
    }
}
