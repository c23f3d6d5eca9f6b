using System.Runtime.InteropServices;
using System.Text;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Compacting;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Training;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer.Packing;

/// <summary>Everything that goes into a voice file, and its arrangement as sections.</summary>
internal sealed record VoiceContents(
    VoiceDescription Description,
    LanguagePack? Pack,
    byte[] Predictor,
    short[] RoomTone,
    CutRecording[] Recordings,
    UnitSounds Sounds,
    Junction[] Junctions
)
{
    public VoiceFileWriter Arrange(bool isCompact, BuildMonitor monitor)
    {
        var file = new VoiceFileWriter();
        file.Add(Section.Description, [Description.Encode()]);
        file.Add(Section.Language, [Pack?.Image ?? default]);
        file.Add(Section.Predictor, [Predictor]);
        file.Add(Section.Contexts, Sounds.Contexts);
        file.Add(Section.WordIndex, WordIndex.Build(Sounds.Contexts));
        int[] slots = BlockLayout.Add(file, Sounds, Description.Phones, monitor);
        AddUnits(file, slots);
        file.Add<Junction>(Section.Junctions, [.. Junctions, default], required: false);
        RecordedWords.Add(file, Recordings, Description.Phones);
        if (isCompact)
        {
            new AudioCompressor(Audio()).AddTo(file, Description.SampleRate, monitor);
        }
        else
        {
            file.Add(Section.Audio, Audio().Select(BytesOf));
        }

        return file;
    }

    private static ReadOnlyMemory<byte> BytesOf(ReadOnlyMemory<short> samples) =>
        MemoryMarshal.AsBytes(samples.Span).ToArray();

    /// <summary>The room tone comes first, and again at the end as a margin for reading past the last unit.</summary>
    private IEnumerable<ReadOnlyMemory<short>> Audio()
    {
        int marginSamples = 2 * AudioCursor.MarginMilliseconds * Description.SampleRate / 1000;
        return [RoomTone, .. Recordings.Select(recording => recording.Samples), RoomTone.AsMemory(0, marginSamples)];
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

        // A last entry in each list tells where the one before it ends.
        entries.Add(new RecordingEntry(sample, units.Count / 2, names.Count));
        units.Add(new Unit(default, Unit.NoSlot));
        cuts.Add(new Cut(sample, periods.Count));

        file.Add<RecordingEntry>(Section.Recordings, [.. entries]);
        file.Add<byte>(Section.Names, [.. names]);
        file.Add<Unit>(Section.Units, [.. units]);
        file.Add<Cut>(Section.Cuts, [.. cuts]);
        file.Add<Period>(Section.Periods, [.. periods]);
    }
}
