using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Storage;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Learns a <see cref="GraphoneModel"/> from a word list in any alphabet and any phone names. Deterministic.
/// </summary>
internal static class GraphoneTrainer
{
    public const int DefaultBytes = 1_245_000;

    /// <summary>The most at which every state still has a number.</summary>
    public const int MaxBytes = (BytesPerArc + BytesPerState) << GraphoneModel.StateBits;

    /// <summary>Fewer entries teach a network too little to be worth its size.</summary>
    public const int LeastForNetwork = 300;

    private const int Order = 8;
    private const int BytesPerArc = 5;
    private const int BytesPerState = 8;

    /// <summary>
    /// Returns the model's image, whose n-gram takes at most <paramref name="maxBytes"/> unless its unigrams need more.
    /// The network adds to that, and takes most of the time.
    /// </summary>
    public static byte[] Train(IReadOnlyList<WordEntry> entries, int maxBytes = DefaultBytes, bool withNetwork = true)
    {
        var list = AlignedList.Of(entries);

        // The n-gram reads each word from its end.
        IEnumerable<int[]> reversed = list.Words.Select(word => Enumerable.Reverse(word).ToArray());
        var trie = new NgramTrie(reversed, list.Graphones.Length, Order);
        trie.Prune(Math.Min(maxBytes, MaxBytes), BytesPerArc, BytesPerState);

        ImageWriter image = new ImageWriter().Add(GraphoneModel.Signature);
        AddGraphones(image, list.Graphones);
        int startState = AddAutomaton(image, trie.Ngrams.ToArray());
        image.Add(StressCosts(entries)).Add<int>([startState]);
        if (withNetwork && entries.Count >= LeastForNetwork)
        {
            AddNetwork(image, list);
        }

        return image.ToArray();
    }

    private static int PrimaryStresses(string[] phones) => phones.Count(ProsodyMarks.HasPrimaryStress);

    private static byte Cost(double probability) =>
        (byte)Math.Clamp(Math.Round(-GraphoneModel.CostScale * Math.Log(probability)), 0, byte.MaxValue);

    /// <summary>Each count of stresses gets one word more than it has, so that none is impossible.</summary>
    private static byte[] StressCosts(IReadOnlyList<WordEntry> entries)
    {
        int[] words = new int[GraphoneModel.ManyStresses + 1];
        foreach (WordEntry entry in entries)
        {
            words[Math.Min(GraphoneModel.ManyStresses, PrimaryStresses(entry.Phones))]++;
        }

        return Array.ConvertAll(words, count => Cost((1.0 + count) / (entries.Count + words.Length)));
    }

    private static void AddGraphones(ImageWriter image, LetterChunk[] graphones)
    {
        string[] names = [.. graphones.SelectMany(each => each.Phones).Distinct().Order(StringComparer.Ordinal)];
        ushort SymbolOf(string phone) => (ushort)Array.BinarySearch(names, phone, StringComparer.Ordinal);

        List<Graphone> records = [];
        List<ushort> symbols = [];
        foreach (LetterChunk graphone in graphones)
        {
            records.Add(new Graphone(graphone.Letter, (ushort)PrimaryStresses(graphone.Phones), symbols.Count));
            symbols.AddRange(graphone.Phones.Select(SymbolOf));
        }

        var closing = new Graphone(char.MaxValue, PrimaryStresses: 0, symbols.Count);
        image.Add(string.Join(' ', names)).Add<Graphone>([.. records, closing]).Add<ushort>([.. symbols]);
    }

    /// <summary>
    /// Every n-gram is an arc, and a state too if something continues it. Returns the state after a boundary.
    /// </summary>
    private static int AddAutomaton(ImageWriter image, Ngram[] ngrams)
    {
        int[] stateOf = new int[ngrams.Length];
        List<NgramState> states = [];
        int arcCount = 0;
        foreach ((int id, Ngram ngram) in ngrams.Index())
        {
            if (ngram.Continuations == 0)
            {
                stateOf[id] = stateOf[ngram.Shorter];
                continue;
            }

            stateOf[id] = states.Count;
            states.Add(NgramState.Of(arcCount, backoff: stateOf[ngram.Shorter], Cost(ngram.Backoff)));
            arcCount += ngram.Continuations;
        }

        // The empty n-gram, which is the first, has no arc.
        int[] arcs = [.. Enumerable.Range(1, ngrams.Length - 1).OrderBy(id => (ngrams[id].History, ngrams[id].Token))];
        var closing = new NgramState(arcCount, Packed: 0);
        image
            .Add<NgramState>([.. states, closing])
            .Add<uint>(Array.ConvertAll(arcs, id => PackedArc.Of(ngrams[id].Token, stateOf[id])))
            .Add(Array.ConvertAll(arcs, id => Cost(ngrams[id].Probability)));
        return stateOf[NgramTrie.BoundaryNgram];
    }

    private static void AddNetwork(ImageWriter image, AlignedList list)
    {
        char[] letters = [.. list.Graphones.Select(graphone => graphone.Letter).Distinct()];
        int[] letterOf = Array.ConvertAll(list.Graphones, graphone => Array.BinarySearch(letters, graphone.Letter));
        string[] chunks = Array.ConvertAll(list.Graphones, graphone => graphone.Chunk);
        var ties = TiedEmbeddings.Of(chunks, letterOf, list.Words);
        image.Add<char>(letters).Add<float>(TrainableLetterNetwork.Train(list.Words, letterOf, ties));
    }
}
