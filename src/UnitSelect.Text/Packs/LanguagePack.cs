using UnitSelect.Text.Espeak;
using UnitSelect.Text.Letters;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;
using UnitSelect.Text.Syllables;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Packs;

/// <summary>
/// Everything that is known about a language, read in place from one flat image. Immutable and thread-safe.
/// </summary>
internal sealed class LanguagePack
{
    /// <summary>
    /// Opens every image. Released voices hold this layout, so another one needs a new number and a reader of its own.
    /// </summary>
    public const string Signature = "UnitSelect language 1";

    // The model and the user's lexicon are the last parts that are read, so that they can be replaced. Any after them
    // are skipped.
    private readonly int _modelStart;
    private readonly int _userLexiconStart;

    private LanguagePack(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        reader.Expect(Signature);
        Image = image;
        Tag = reader.NextString();
        Espeak = EspeakProgram.ForTag(Tag);
        ImageReader.Require(Espeak is not null || !GeneratedTags.IsEspeak(Tag));
        Phonology = new Phonology(reader.Next());
        Alphabet = new Alphabet(reader.Next());
        Rules = new RuleBook(reader.Next());
        Grammar = new Grammar(reader.Next());
        Suffixes = new Suffixes(reader.Next());
        Rewrites = new RewriteRules(reader.Next());
        Prosody = new ProsodyFiles(reader.Next());
        var corrections = new StringTable(reader.Next());
        var dictionary = new StringTable(reader.Next());
        _modelStart = reader.Position;
        ReadOnlyMemory<byte> model = reader.Next();
        Model = model.IsEmpty ? null : new GraphoneModel(model);
        ModelCodes = reader.Next();
        _userLexiconStart = reader.Position;
        Lexicon = new Lexicon(new StringTable(reader.Next()), corrections, dictionary);
    }

    /// <summary>The same files always give the same bytes.</summary>
    public ReadOnlyMemory<byte> Image { get; }

    public string Tag { get; }

    /// <summary>Null unless the tag hands unlisted words to eSpeak NG.</summary>
    public EspeakProgram? Espeak { get; }

    public PhoneSet Phones => Phonology.Phones;

    public Phonology Phonology { get; }

    public Alphabet Alphabet { get; }

    public RuleBook Rules { get; }

    public Grammar Grammar { get; }

    public Suffixes Suffixes { get; }

    public RewriteRules Rewrites { get; }

    public ProsodyFiles Prosody { get; }

    public Lexicon Lexicon { get; }

    /// <summary>Null if the pack has no letter-to-sound model.</summary>
    public GraphoneModel? Model { get; }

    /// <summary>The phone code of each of the model's symbols.</summary>
    public ReadOnlyMemory<byte> ModelCodes { get; }

    /// <summary>Compiles a built-in pack, or the pack in a folder.</summary>
    /// <exception cref="InputException">There is no such pack, or one of its files is wrong.</exception>
    public static LanguagePack Load(string tagOrFolder) => Load(new PackSource(tagOrFolder));

    public static LanguagePack Load(PackSource source) => new(PackCompiler.Compile(source));

    /// <summary>Checks the image's layout but not its bulk data. The memory must outlive the pack.</summary>
    /// <exception cref="InvalidDataException">The image is malformed.</exception>
    public static LanguagePack Open(ReadOnlyMemory<byte> image) => new(image);

    /// <summary>A pack in which the words of a user's lexicon have only the pronunciations given there.</summary>
    public LanguagePack WithUserEntries(List<CodedEntry> entries)
    {
        StringTableBuilder table = LexiconCompiler.Compile(entries);
        foreach ((string word, byte[] variants) in Lexicon.User.Entries().Where(entry => !table.Contains(entry.Key)))
        {
            table.Set<byte>(word, variants);
        }

        byte[] userLexicon = new ImageWriter().Add(table.ToArray()).ToArray();
        byte[] image = [.. Image.Span[.._userLexiconStart], .. userLexicon];
        return new LanguagePack(image);
    }

    /// <summary>
    /// A pack that reads unlisted words by a model in its own phone names. Errors name <paramref name="path"/>.
    /// </summary>
    public LanguagePack WithModel(byte[] model, string path)
    {
        byte[] codes = PackCompiler.CodesOfModel(model, path, Phonology);
        byte[] modelParts = new ImageWriter().Add(model).Add(codes).ToArray();
        byte[] image = [.. Image.Span[.._modelStart], .. modelParts, .. Image.Span[_userLexiconStart..]];
        return new LanguagePack(image);
    }

    /// <summary>
    /// Reads a phone's name or alias with an optional stress digit. Names of silence give <see cref="PhoneSet.Pause"/>.
    /// </summary>
    public bool TryParsePhone(ReadOnlySpan<char> label, out Segment segment) => Phonology.TryParse(label, out segment);

    /// <summary>Adds the syllables of one word, which the caller then ends.</summary>
    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> pronunciation) =>
        Phonology.AddSyllables(utterance, pronunciation);
}
