using System.Text;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Format;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Units;

/// <summary>A voice's units, as typed views of its mapped sections. Immutable.</summary>
internal sealed class Inventory
{
    private readonly Table<Unit> _units;
    private readonly Table<Junction>? _junctions;
    private readonly Table<Cut> _cuts;
    private readonly Table<Period> _periods;
    private readonly Table<PhoneContext> _contexts;
    private readonly Table<UnitBlock> _blocks;
    private readonly Table<UnitBlock> _centroids;
    private readonly Table<int> _slotUnits;
    private readonly Table<int> _wordIndex;
    private readonly Table<UnitGroup> _groups;
    private readonly Table<DiphoneCount> _diphones;
    private readonly Table<RecordingEntry> _recordings;
    private readonly Table<byte> _names;
    private readonly byte[] _substitutes;

    public Inventory(VoiceFile file, PhoneSet phones)
    {
        Phones = phones;
        _units = file.Table<Unit>(Section.Units);
        _junctions = file.Find(Section.Junctions) is null ? null : file.Table<Junction>(Section.Junctions);
        Words = new WordTable(file);
        _cuts = file.Table<Cut>(Section.Cuts);
        _periods = file.Table<Period>(Section.Periods);
        _contexts = file.Table<PhoneContext>(Section.Contexts);
        _blocks = file.Table<UnitBlock>(Section.Blocks);
        _centroids = file.Table<UnitBlock>(Section.Centroids);
        _slotUnits = file.Table<int>(Section.SlotUnits);
        _wordIndex = file.Table<int>(Section.WordIndex);
        _groups = file.Table<UnitGroup>(Section.Groups);
        _diphones = file.Table<DiphoneCount>(Section.Diphones);
        _recordings = file.Table<RecordingEntry>(Section.Recordings);
        _names = file.Table<byte>(Section.Names);
        MostLeaves = CheckGroups();
        _substitutes = FindSubstitutes();
    }

    public PhoneSet Phones { get; }

    /// <summary>Two for each context, and one more that closes the last.</summary>
    public ReadOnlySpan<Unit> Units => _units.Span;

    /// <summary>One for each of <see cref="Units"/>; none in a voice of release 1.0.</summary>
    public ReadOnlySpan<Junction> Junctions => _junctions is { } junctions ? junctions.Span : [];

    public WordTable Words { get; }

    public ReadOnlySpan<Cut> Cuts => _cuts.Span;

    /// <summary>The periods of all units, end to end.</summary>
    public ReadOnlySpan<Period> AllPeriods => _periods.Span;

    public ReadOnlySpan<PhoneContext> Contexts => _contexts.Span;

    public ReadOnlySpan<UnitBlock> Blocks => _blocks.Span;

    public ReadOnlySpan<UnitBlock> Centroids => _centroids.Span;

    public ReadOnlySpan<int> SlotUnits => _slotUnits.Span;

    public ReadOnlySpan<int> WordIndex => _wordIndex.Span;

    /// <summary>Leaves in the largest group.</summary>
    public int MostLeaves { get; }

    public int RecordingCount => _recordings.Span.Length - 1;

    public static InvalidDataException Disagreement(int unit) => new($"the tables disagree about unit {unit}");

    public UnitGroup Group(int phone, int half) => _groups.Span[(2 * phone) + half];

    public DiphoneCount Diphone(int first, int second) => _diphones.Span[(first * Phones.Count) + second];

    /// <summary>
    /// The phone itself if it was recorded, else the recorded one that differs in the fewest features.
    /// </summary>
    public byte Substitute(int phone) => _substitutes[phone];

    public bool IsRecorded(int phone) => Group(phone, 0).LeafCount > 0 && Group(phone, 1).LeafCount > 0;

    public byte PhoneOf(int unit) => Contexts[unit / 2][ContextField.Phone];

    /// <summary>
    /// The periods of <paramref name="count"/> units in a row, checked to fill the audio between their cuts.
    /// </summary>
    public ReadOnlySpan<Period> Periods(int unit, int count = 1)
    {
        Cut first = Cuts[unit];
        Cut last = Cuts[unit + count];
        ReadOnlySpan<Period> periods = _periods.Span[first.FirstPeriod..last.FirstPeriod];
        long end = first.Sample;
        foreach (Period period in periods)
        {
            end += period.Length;
        }

        return end == last.Sample ? periods : throw Disagreement(unit);
    }

    /// <summary>The unit must have a slot.</summary>
    public void ReadFeatures(int unit, Span<byte> features)
    {
        (int block, int lane) = Math.DivRem(Units[unit].Slot, UnitBlock.Lanes);
        for (int feature = 0; feature < UnitFeatures.Count; feature++)
        {
            features[feature] = Blocks[block].Feature(lane, feature);
        }
    }

    public RecordingEntry Recording(int recording) => _recordings.Span[recording];

    public string RecordingName(int recording) =>
        Encoding.UTF8.GetString(_names.Span[Recording(recording).NameStart..Recording(recording + 1).NameStart]);

    /// <summary>Where the phones of a recording lie among the <see cref="Contexts"/>.</summary>
    public Range RecordingPhones(int recording) => Recording(recording).FirstPhone..Recording(recording + 1).FirstPhone;

    /// <summary>The recording that a unit was cut from, found by bisection.</summary>
    public int RecordingOf(int unit)
    {
        int phone = unit / 2;
        int low = 0;
        int high = RecordingCount;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (Recording(middle).FirstPhone <= phone)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Checks that every group lies within the blocks, and returns the leaves in the largest.</summary>
    private int CheckGroups()
    {
        int mostLeaves = 0;
        foreach (UnitGroup group in _groups.Span)
        {
            long endBlock = ((long)group.FirstLeaf + group.LeafCount) * UnitGroup.BlocksPerLeaf;
            if (group.FirstLeaf < 0 || group.LeafCount < 0 || endBlock > Blocks.Length)
            {
                throw new InvalidDataException("a group of units lies outside its section");
            }

            mostLeaves = Math.Max(mostLeaves, group.LeafCount);
        }

        return mostLeaves;
    }

    private byte[] FindSubstitutes()
    {
        byte[] recorded = [.. Phones.SpeechIds.Where(id => IsRecorded(id))];
        byte[] substitutes = new byte[Phones.Count];
        for (int phone = 1; phone < Phones.Count; phone++)
        {
            substitutes[phone] = NearestPhone.ByFeatures(Phones[phone], Phones, recorded)
                ?? throw new InvalidDataException("it holds no units");
        }

        return substitutes;
    }
}
