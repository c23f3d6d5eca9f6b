namespace UnitSelect.Engine.Format;

/// <summary>
/// One entry of a voice file's header. A reader that does not know a required section refuses the file.
/// </summary>
internal sealed record Section(string Name, long Offset, long Length, ulong Checksum, bool Required)
{
    public const string Description = "description";
    public const string Language = "language";
    public const string Predictor = "predictor";
    public const string Recordings = "recordings";
    public const string Names = "names";
    public const string Contexts = "contexts";
    public const string WordIndex = "word-index";
    public const string Diphones = "diphones";
    public const string Groups = "groups";
    public const string Centroids = "centroids";
    public const string Blocks = "blocks";
    public const string SlotUnits = "slot-units";
    public const string Units = "units";
    public const string Cuts = "cuts";
    public const string Periods = "periods";
    public const string Audio = "audio";
    public const string FrameIndex = "frame-index";
    public const string Frames = "frames";

    // These are optional: release 1.0 neither writes nor needs them.
    public const string Junctions = "junctions";
    public const string Words = "words";
    public const string WordOrder = "word-order";

    /// <summary>The offset of the byte after it.</summary>
    public long End => Offset + Length;

    public static bool IsKnown(string name) =>
        name
            is Description
                or Language
                or Predictor
                or Recordings
                or Names
                or Contexts
                or WordIndex
                or Diphones
                or Groups
                or Centroids
                or Blocks
                or SlotUnits
                or Units
                or Cuts
                or Periods
                or Audio
                or FrameIndex
                or Frames
                or Junctions
                or Words
                or WordOrder;
}
