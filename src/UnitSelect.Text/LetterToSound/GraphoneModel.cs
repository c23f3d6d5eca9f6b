using UnitSelect.Text.Storage;

namespace UnitSelect.Text.LetterToSound;

/// <summary>A letter with the phones that it stands for. Its symbols run up to the next graphone's.</summary>
internal readonly record struct Graphone(char Letter, ushort PrimaryStresses, int FirstSymbol);

/// <summary>A history of the n-gram. Its arcs run up to the next state's.</summary>
internal readonly record struct NgramState(int FirstArc, uint Packed)
{
    public int Backoff => (int)(Packed >> 8);

    public int BackoffCost => (byte)Packed;
}

/// <summary>
/// A joint-sequence letter-to-sound model: a back-off n-gram over graphones, read from the word's end because
/// endings decide stress, and stored as an automaton that is used where it lies. State 0 is the empty history.
/// Graphone 0 is the word boundary; the others are ordered by letter. Immutable.
/// </summary>
internal sealed class GraphoneModel
{
    public const string Signature = "UnitSelect g2p 1";

    /// <summary>An arc is its graphone above this many bits of next state, so that a state's arcs sort by graphone.</summary>
    public const int StateBits = 20;
    public const int MaxGraphones = (1 << (32 - StateBits)) - 1;

    /// <summary>Costs are negative log probabilities in this many steps per nat.</summary>
    public const int CostScale = 12;

    private readonly FlatArray<char> _names;

    public GraphoneModel(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        reader.Expect(Signature);
        _names = reader.NextArray<char>();
        (Graphones, GraphoneSymbols) = (reader.NextArray<Graphone>(), reader.NextArray<ushort>());
        (States, Arcs, ArcCosts) = (reader.NextArray<NgramState>(), reader.NextArray<uint>(), reader.Next());
        StressCosts = reader.Next();
        ReadOnlySpan<int> start = reader.NextArray<int>().Span;
        ImageReader.Require(start.Length == 1 && StressCosts.Length == 3 && Graphones.Span.Length > 1 && (uint)start[0] + 1L < States.Span.Length);
        ImageReader.Require(States.Span[^1].FirstArc == Arcs.Span.Length && Arcs.Span.Length == ArcCosts.Length);
        StartState = start[0];
    }

    /// <summary>With one more to close the last range.</summary>
    public FlatArray<Graphone> Graphones { get; }

    public FlatArray<ushort> GraphoneSymbols { get; }

    /// <summary>With one more to close the last range.</summary>
    public FlatArray<NgramState> States { get; }

    public FlatArray<uint> Arcs { get; }

    public ReadOnlyMemory<byte> ArcCosts { get; }

    /// <summary>Of a word having none, one, or more primary stresses, which an n-gram cannot count.</summary>
    public ReadOnlyMemory<byte> StressCosts { get; }

    public int StartState { get; }

    /// <summary>Opens a user's file.</summary>
    public static GraphoneModel Read(byte[] bytes, string path)
    {
        try
        {
            return new GraphoneModel(bytes);
        }
        catch (InvalidDataException)
        {
            throw InputException.In(path, "not a letter-to-sound model, or a damaged one: make it with 'unitselect g2p train'");
        }
    }

    /// <summary>The phones, named as in the training list.</summary>
    public string[] Symbols() => new string(_names.Span).Split(' ');
}
