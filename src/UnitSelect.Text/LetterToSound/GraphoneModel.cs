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
/// Graphone 0 is the word boundary; the others are ordered by letter. The weights of a <see cref="LetterNetwork"/>
/// may follow. Immutable.
/// </summary>
internal sealed class GraphoneModel
{
    public const string Signature = "UnitSelect g2p 1";

    /// <summary>
    /// An arc is its graphone above this many bits of next state, so that a state's arcs sort by graphone.
    /// </summary>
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
        ImageReader.Require(
            start.Length == 1
                && StressCosts.Length == 3
                && Graphones.Span.Length > 1
                && (uint)start[0] + 1L < States.Span.Length
        );
        ImageReader.Require(States.Span[^1].FirstArc == Arcs.Span.Length && Arcs.Span.Length == ArcCosts.Length);
        StartState = start[0];
        if (reader.Position < image.Length)
        {
            (NetworkLetters, NetworkWeights) = (reader.NextArray<char>(), reader.NextArray<float>());
            ImageReader.Require(
                Layout.Letters <= Layout.Graphones
                    && Layout.Graphones <= MaxGraphones
                    && NetworkWeights.Span.Length == Layout.Size
            );
        }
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

    /// <summary>The letters of the graphones, once each and in order. Empty if there is no network.</summary>
    public FlatArray<char> NetworkLetters { get; }

    public FlatArray<float> NetworkWeights { get; }

    public bool HasNetwork => !NetworkWeights.Span.IsEmpty;

    public NetworkLayout Layout => new(NetworkLetters.Span.Length, Graphones.Span.Length - 1);

    /// <summary>Opens a user's file and checks all of it, so that decoding cannot fail.</summary>
    public static GraphoneModel Read(byte[] bytes, string path)
    {
        try
        {
            var model = new GraphoneModel(bytes);
            model.CheckGraphones();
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

    private void CheckGraphones()
    {
        ReadOnlySpan<Graphone> graphones = Graphones.Span;
        ImageReader.Require(graphones[0].FirstSymbol == 0 && graphones[^1].FirstSymbol == GraphoneSymbols.Span.Length);
        ImageReader.Require(!GraphoneSymbols.Span.ContainsAnyExceptInRange((ushort)0, (ushort)_names.Span.Count(' ')));
        for (int next = 1; next < graphones.Length; next++)
        {
            ImageReader.Require(
                graphones[next - 1].FirstSymbol <= graphones[next].FirstSymbol
                    && graphones[next - 1].Letter <= graphones[next].Letter
            );
        }

        ImageReader.Require(
            !HasNetwork
                || NetworkLetters.Span.SequenceEqual([
                    .. graphones[..^1].ToArray().Select(graphone => graphone.Letter).Distinct(),
                ])
        );
    }

    // Backing off always reaches state 0, which has an arc for every graphone.
    private void CheckAutomaton()
    {
        ReadOnlySpan<NgramState> states = States.Span;
        ReadOnlySpan<uint> arcs = Arcs.Span;
        int graphones = Graphones.Span.Length - 1;
        ImageReader.Require(states[0] is { FirstArc: 0, Backoff: 0 } && states[1].FirstArc == graphones);
        for (int state = 1; state < states.Length - 1; state++)
        {
            ImageReader.Require(states[state].Backoff < state && states[state].FirstArc <= states[state + 1].FirstArc);
        }

        for (int arc = 0; arc < arcs.Length; arc++)
        {
            uint graphone = arcs[arc] >> StateBits,
                next = arcs[arc] & ((1 << StateBits) - 1);
            ImageReader.Require((arc < graphones ? graphone == arc : graphone < graphones) && next < states.Length - 1);
        }
    }
}
