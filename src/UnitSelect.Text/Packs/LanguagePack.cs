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
/// Everything that is known about a language, read in place from the parts of an image. Immutable and thread-safe.
/// </summary>
internal sealed class LanguagePack
{
    // It is made when it is first wanted. Two threads may both make it, which does no harm.
    private byte[]? _image;

    /// <exception cref="InvalidDataException">A part is malformed.</exception>
    public LanguagePack(PackParts parts)
    {
        Parts = parts;
        ImageReader reader = parts.ReadHead();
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
        Lexicon = new Lexicon(new StringTable(parts.UserLexicon), corrections, new StringTable(parts.Dictionary));
        Model = parts.Model.IsEmpty ? null : new GraphoneModel(parts.Model);
    }

    public PackParts Parts { get; }

    /// <summary>What a voice stores. The same files always give the same bytes.</summary>
    public ReadOnlyMemory<byte> Image => _image ??= Parts.ToImage();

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
    public ReadOnlyMemory<byte> ModelCodes => Parts.ModelCodes;

    /// <summary>Compiles a built-in pack, or the pack in a folder.</summary>
    /// <exception cref="InputException">There is no such pack, or one of its files is wrong.</exception>
    public static LanguagePack Load(string tagOrFolder) => Load(new PackSource(tagOrFolder));

    public static LanguagePack Load(PackSource source) => new(PackCompiler.Compile(source));

    /// <summary>Checks the image's layout but not its bulk data. The memory must outlive the pack.</summary>
    /// <exception cref="InvalidDataException">The image is malformed.</exception>
    public static LanguagePack Open(ReadOnlyMemory<byte> image) => new(PackParts.Of(image));

    /// <summary>A pack in which the words of a user's lexicon have only the pronunciations given there.</summary>
    public LanguagePack WithUserEntries(List<CodedEntry> entries)
    {
        StringTableBuilder table = LexiconCompiler.Compile(entries);
        foreach ((string word, byte[] variants) in Lexicon.User.Entries().Where(entry => !table.Contains(entry.Key)))
        {
            table.Set<byte>(word, variants);
        }

        return new LanguagePack(Parts with { UserLexicon = table.ToArray() });
    }

    /// <summary>
    /// A pack that reads unlisted words by a model in its own phone names. Errors name <paramref name="path"/>.
    /// </summary>
    public LanguagePack WithModel(byte[] model, string path)
    {
        byte[] codes = PackCompiler.CodesOfModel(model, path, Phonology);
        return new LanguagePack(Parts with { Model = model, ModelCodes = codes });
    }

    /// <summary>
    /// Reads a phone's name or alias with an optional stress digit. Names of silence give <see cref="PhoneSet.Pause"/>.
    /// </summary>
    public bool TryParsePhone(ReadOnlySpan<char> label, out Segment segment) => Phonology.TryParse(label, out segment);

    /// <summary>Adds the syllables of one word, which the caller then ends.</summary>
    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> pronunciation) =>
        Phonology.AddSyllables(utterance, pronunciation);
}
