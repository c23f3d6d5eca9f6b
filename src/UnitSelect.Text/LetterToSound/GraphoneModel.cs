using UnitSelect.Text.Storage;

namespace UnitSelect.Text.LetterToSound;

/// <summary>A letter with the phones that it stands for. Its symbols run up to the next graphone's.</summary>
internal readonly record struct Graphone(char Letter, ushort PrimaryStresses, int FirstSymbol);

/// <summary>A history of the n-gram. Its arcs run up to the next state's.</summary>
/// <param name="Packed"><see cref="Backoff"/>, above a byte of <see cref="BackoffCost"/>.</param>
internal readonly record struct NgramState(int FirstArc, uint Packed)
{
    private const int CostBits = 8;

    /// <summary>The state of the next shorter history.</summary>
    public int Backoff => (int)(Packed >> CostBits);

    public int BackoffCost => (byte)Packed;

    public static NgramState Of(int firstArc, int backoff, byte backoffCost) =>
        new(firstArc, ((uint)backoff << CostBits) | backoffCost);
}

/// <summary>
/// A joint-sequence letter-to-sound model: a back-off n-gram over graphones, read from the word's end because
/// endings decide stress, and stored as an automaton that is used where it lies. The graphones are ordered by letter.
/// The weights of a <see cref="LetterNetwork"/> may follow. Immutable.
/// </summary>
internal sealed class GraphoneModel
{
    public const string Signature = "UnitSelect g2p 1";

    /// <summary>The graphone that stands for the edge of a word.</summary>
    public const int Boundary = 0;

    /// <summary>The state of the empty history, which has an arc for every graphone.</summary>
    public const int EmptyState = 0;

    /// <summary>How many bits of a <see cref="PackedArc"/> hold the next state.</summary>
    public const int StateBits = 20;

    public const int MaxGraphones = (1 << (32 - StateBits)) - 1;

    /// <summary>Primary stresses are counted up to this number.</summary>
    public const int ManyStresses = 2;

    /// <summary>Costs are negative log probabilities in this many steps per nat.</summary>
    public const int CostScale = 12;

    private readonly FlatArray<char> _names;

    public GraphoneModel(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        reader.Expect(Signature);
        _names = reader.NextArray<char>();
        Graphones = reader.NextArray<Graphone>();
        GraphoneSymbols = reader.NextArray<ushort>();
        States = reader.NextArray<NgramState>();
        Arcs = reader.NextArray<uint>();
        ArcCosts = reader.Next();
        StressCosts = reader.Next();
        ReadOnlySpan<int> start = reader.NextArray<int>().Span;
        ImageReader.Require(start.Length == 1);
        StartState = start[0];
        CheckSizes();
        if (reader.Position < image.Length)
        {
            NetworkLetters = reader.NextArray<char>();
            NetworkWeights = reader.NextArray<float>();
            CheckNetworkSize();
        }
    }

    /// <summary>An extra one at the end closes the last range of symbols.</summary>
    public FlatArray<Graphone> Graphones { get; }

    public FlatArray<ushort> GraphoneSymbols { get; }

    /// <summary>An extra one at the end closes the last range of arcs.</summary>
    public FlatArray<NgramState> States { get; }

    /// <summary>Each is a <see cref="PackedArc"/>.</summary>
    public FlatArray<uint> Arcs { get; }

    public ReadOnlyMemory<byte> ArcCosts { get; }

    /// <summary>The costs of no, one, or more primary stresses in a word, which an n-gram cannot count.</summary>
    public ReadOnlyMemory<byte> StressCosts { get; }

    public int StartState { get; }

    /// <summary>The letters of the graphones, once each and in order. Empty if there is no network.</summary>
    public FlatArray<char> NetworkLetters { get; }

    public FlatArray<float> NetworkWeights { get; }

    public bool HasNetwork => !NetworkWeights.Span.IsEmpty;

    public NetworkLayout Layout => new(NetworkLetters.Span.Length, GraphoneCount);

    private int GraphoneCount => Graphones.Span.Length - 1;

    private int StateCount => States.Span.Length - 1;

    /// <summary>Opens a user's file and checks all of it, so that decoding cannot fail.</summary>
    public static GraphoneModel Read(byte[] bytes, string path)
    {
        try
        {
            var model = new GraphoneModel(bytes);
            model.CheckGraphones();
            model.CheckNetworkLetters();
            model.CheckAutomaton();
            return model;
        }
        catch (InvalidDataException)
        {
            throw InputException.In(
                path,
                "not a letter-to-sound model, or a damaged one: make it with 'unitselect g2p train'"
            );
        }
    }

    /// <summary>The phones, named as in the training list.</summary>
    public string[] Symbols() => new string(_names.Span).Split(' ');

    private void CheckSizes()
    {
        ImageReader.Require(StressCosts.Length == ManyStresses + 1);
        ImageReader.Require(GraphoneCount > 0);
        ImageReader.Require(StartState >= 0 && StartState < StateCount);
        ImageReader.Require(States.Span[^1].FirstArc == Arcs.Span.Length && Arcs.Span.Length == ArcCosts.Length);
    }

    private void CheckNetworkSize()
    {
        ImageReader.Require(Layout.Letters <= Layout.Graphones && Layout.Graphones <= MaxGraphones);
        ImageReader.Require(NetworkWeights.Span.Length == Layout.Size);
    }

    private void CheckGraphones()
    {
        ReadOnlySpan<Graphone> graphones = Graphones.Span;
        ushort lastSymbol = (ushort)_names.Span.Count(' ');
        ImageReader.Require(graphones[0].FirstSymbol == 0 && graphones[^1].FirstSymbol == GraphoneSymbols.Span.Length);
        ImageReader.Require(!GraphoneSymbols.Span.ContainsAnyExceptInRange((ushort)0, lastSymbol));
        for (int next = 1; next < graphones.Length; next++)
        {
            ImageReader.Require(graphones[next - 1].FirstSymbol <= graphones[next].FirstSymbol);
            ImageReader.Require(graphones[next - 1].Letter <= graphones[next].Letter);
        }
    }

    private void CheckNetworkLetters()
    {
        if (HasNetwork)
        {
            Graphone[] graphones = Graphones.Span[..GraphoneCount].ToArray();
            char[] letters = [.. graphones.Select(graphone => graphone.Letter).Distinct()];
            ImageReader.Require(NetworkLetters.Span.SequenceEqual(letters));
        }
    }

    // Backing off must always reach the empty state, and that must have an arc for every graphone, in order.
    private void CheckAutomaton()
    {
        ReadOnlySpan<NgramState> states = States.Span;
        ReadOnlySpan<uint> arcs = Arcs.Span;
        int graphoneCount = GraphoneCount;
        int stateCount = StateCount;
        ImageReader.Require(states[EmptyState] is { FirstArc: 0, Backoff: EmptyState });
        ImageReader.Require(states[EmptyState + 1].FirstArc == graphoneCount);
        for (int state = 1; state < stateCount; state++)
        {
            ImageReader.Require(states[state].Backoff < state && states[state].FirstArc <= states[state + 1].FirstArc);
        }

        for (int arc = 0; arc < arcs.Length; arc++)
        {
            int graphone = PackedArc.Graphone(arcs[arc]);
            bool leavesEmptyState = arc < graphoneCount;
            ImageReader.Require(leavesEmptyState ? graphone == arc : graphone < graphoneCount);
            ImageReader.Require(PackedArc.NextState(arcs[arc]) < stateCount);
        }
    }
}
