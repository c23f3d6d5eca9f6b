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
        entries = [.. entries.Select(entry => entry with { Word = Letters(entry.Word) })];
        string[][] chunks = LetterAligner.Align(entries);

        // A graphone is written as its letter followed by its chunk.
        string[][] words =
        [
            .. entries.Select(
                (entry, index) => chunks[index].Select((chunk, at) => entry.Word[at] + chunk).Reverse().ToArray()
            ),
        ];
        string[] graphones = ["\0", .. words.SelectMany(word => word).Distinct().Order(StringComparer.Ordinal)];
        if (graphones.Length > GraphoneModel.MaxGraphones)
        {
            throw InputException.In(
                entries[0].File,
                $"its letters and phones pair up in {graphones.Length} ways, and a model holds {GraphoneModel.MaxGraphones}: are words and phones in step?"
            );
        }

        Dictionary<string, int> ids = graphones.Index().Skip(1).ToDictionary(pair => pair.Item, pair => pair.Index);
        int[][] sequences = Array.ConvertAll(words, word => Array.ConvertAll(word, graphone => ids[graphone]));
        var trie = new NgramTrie(sequences, graphones.Length, Order);
        trie.Prune(Math.Min(maxBytes, MaxBytes), BytesPerArc, BytesPerState);

        ImageWriter image = new ImageWriter().Add(GraphoneModel.Signature);
        AddGraphones(image, graphones);
        int start = AddAutomaton(image, trie.Ngrams.ToArray());
        image.Add(StressCosts(entries)).Add<int>([start]);
        if (withNetwork && entries.Count >= LeastForNetwork)
        {
            char[] letters = [.. graphones.Select(graphone => graphone[0]).Distinct()];
            Array.ForEach(sequences, Array.Reverse);
            int[] letterOf = Array.ConvertAll(graphones, graphone => Array.BinarySearch(letters, graphone[0]));
            image
                .Add<char>(letters)
                .Add<float>(
                    NetworkTrainer.Train(
                        sequences,
                        letterOf,
                        TiedEmbeddings.Of(Array.ConvertAll(graphones, graphone => graphone[1..]), letterOf, sequences)
                    )
                );
        }

        return image.ToArray();
    }

    private static string Letters(string word)
    {
        List<char> letters = [];
        Hangul.Decompose(word, letters);
        return new string([.. letters]);
    }

    private static int PrimaryStresses(string[] phones) => phones.Count(ProsodyMarks.HasPrimaryStress);

    private static byte Cost(double probability) =>
        (byte)Math.Clamp(Math.Round(-GraphoneModel.CostScale * Math.Log(probability)), 0, byte.MaxValue);

    private static byte[] StressCosts(IReadOnlyList<WordEntry> entries) =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(count =>
                    Cost(
                        (1.0 + entries.Count(entry => Math.Min(2, PrimaryStresses(entry.Phones)) == count))
                            / (entries.Count + 3)
                    )
                ),
        ];

    private static void AddGraphones(ImageWriter image, string[] graphones)
    {
        string[][] phones = Array.ConvertAll(graphones, graphone =>
            graphone[1..].Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        string[] names = [.. phones.SelectMany(chunk => chunk).Distinct().Order(StringComparer.Ordinal)];
        List<Graphone> records = [];
        List<ushort> symbols = [];
        foreach ((string graphone, string[] chunk) in graphones.Zip(phones))
        {
            records.Add(new Graphone(graphone[0], (ushort)PrimaryStresses(chunk), symbols.Count));
            symbols.AddRange(chunk.Select(phone => (ushort)Array.BinarySearch(names, phone, StringComparer.Ordinal)));
        }

        image
            .Add(string.Join(' ', names))
            .Add<Graphone>([.. records, new Graphone(char.MaxValue, 0, symbols.Count)])
            .Add<ushort>([.. symbols]);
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
            stateOf[id] = ngram.Continuations > 0 ? states.Count : stateOf[ngram.Shorter];
            if (ngram.Continuations > 0)
            {
                states.Add(new NgramState(arcCount, ((uint)stateOf[ngram.Shorter] << 8) | Cost(ngram.Backoff)));
                arcCount += ngram.Continuations;
            }
        }

        int[] arcs =
        [
            .. Enumerable
                .Range(1, ngrams.Length - 1)
                .OrderBy(id => ((long)ngrams[id].History << 32) + ngrams[id].Token),
        ];
        image
            .Add<NgramState>([.. states, new NgramState(arcCount, 0)])
            .Add<uint>(
                Array.ConvertAll(arcs, id => ((uint)ngrams[id].Token << GraphoneModel.StateBits) | (uint)stateOf[id])
            )
            .Add(Array.ConvertAll(arcs, id => Cost(ngrams[id].Probability)));
        return stateOf[1];
    }
}
