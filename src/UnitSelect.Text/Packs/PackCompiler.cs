using UnitSelect.Text.Letters;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Prosody.Tones;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Syllables;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Packs;

/// <summary>Turns the files of a pack into the parts that <see cref="LanguagePack"/> opens.</summary>
internal static class PackCompiler
{
    public const string DictionaryFile = "dictionary.bin";
    public const string ModelFile = "g2p.bin";

    private const string DictionarySignature = "UnitSelect dictionary 1";
    private const string LexiconFile = "lexicon.txt";

    public static PackParts Compile(PackSource source)
    {
        PackSettings settings = PackSettings.Read(source);
        byte[] phones = PhonologyCompiler.Compile(source);
        var phonology = new Phonology(phones);
        byte[] characters = Alphabet.Compile(settings, source.Lines("characters.txt"));
        var alphabet = new Alphabet(characters);
        byte[] lexicon = CompileLexicon(source, phonology, alphabet);
        ReadOnlyMemory<byte> dictionary = ReadDictionary(source, phonology);
        RequireLetterNames(source, settings, new StringTable(lexicon), new StringTable(dictionary));
        byte[] model = source.Bytes(ModelFile) ?? [];

        // These two are stored as text, and parsed here only so that their errors come now.
        _ = TiltDataParser.Parse(source.Lines(ProsodyFiles.Tilt), phonology.Phones);
        _ = ToneStyleReader.Read(source.Lines(ProsodyFiles.Tones));

        byte[] head = new ImageWriter()
            .Add(PackParts.Signature)
            .Add(settings.Tag)
            .Add(phones)
            .Add(characters)
            .Add(RuleCompiler.Compile(source, alphabet))
            .Add(GrammarCompiler.Compile(source, phonology))
            .Add(Suffixes.Compile(source.Lines("suffixes.txt"), phonology))
            .Add(RewriteCompiler.Compile(source, settings, phonology))
            .Add(ProsodyFiles.Compile(source))
            .Add(lexicon)
            .ToArray();
        return new PackParts(
            head,
            dictionary,
            model,
            CodesOfModel(model, source.PathOf(ModelFile), phonology),
            UserLexicon: new StringTableBuilder().ToArray(),
            BuiltInPacks.HasFilesOf(source, settings.Tag) ? PackOrigin.BuiltIn : PackOrigin.Own
        );
    }

    /// <summary>
    /// The contents of a pack's dictionary.bin: the entries that are plain words or names of letters.
    /// </summary>
    public static byte[] CompileDictionary(
        PackSource source,
        IEnumerable<WordEntry> entries,
        Action<string> warn,
        out int words
    )
    {
        var phonology = new Phonology(PhonologyCompiler.Compile(source));
        var alphabet = new Alphabet(Alphabet.Compile(PackSettings.Read(source), []));
        WordEntry[] usable =
        [
            .. entries.Where(entry => alphabet.IsWord(entry.Word) || entry.Word is [_, Lexicon.LetterMark]),
        ];
        Action<string>? leaveOut = usable.Length >= WordList.LargeList ? warn : null;
        List<CodedEntry> coded = LexiconCompiler.Encode(usable, phonology, alphabet, isIpa: out _, leaveOut);
        words = coded.DistinctBy(entry => entry.Word).Count();
        return new ImageWriter()
            .Add(DictionarySignature)
            .Add(CodeNames(phonology))
            .Add(LexiconCompiler.Compile(coded).ToArray())
            .ToArray();
    }

    /// <summary>The code of each symbol of a model, which keeps the phone names of its training list.</summary>
    public static byte[] CodesOfModel(byte[] model, string path, Phonology phonology)
    {
        byte CodeOf(string symbol) =>
            phonology.TryParseCode(symbol, out byte code)
                ? code
                : throw InputException.In(
                    path,
                    $"the model uses '{symbol}', which is not a phone of this pack: train it with --language"
                );

        return model.Length == 0 ? [] : [.. GraphoneModel.Read(model, path).Symbols().Select(CodeOf)];
    }

    private static byte[] CompileLexicon(PackSource source, Phonology phonology, Alphabet alphabet)
    {
        List<WordEntry> written = WordList.Parse(source.Text(LexiconFile), source.PathOf(LexiconFile));
        List<CodedEntry> coded = LexiconCompiler.Encode(written, phonology, alphabet, isIpa: out _);
        return LexiconCompiler.Compile(coded).ToArray();
    }

    /// <summary>A dictionary stores this, so that it is never read with the codes of other phones.</summary>
    public static string CodeNames(Phonology phonology)
    {
        IEnumerable<string> names = Enumerable
            .Range(0, phonology.CodeCount)
            .Select(code => phonology.PhoneOf((byte)code).Name);
        return string.Join(' ', names);
    }

    private static ReadOnlyMemory<byte> ReadDictionary(PackSource source, Phonology phonology)
    {
        if (source.Bytes(DictionaryFile) is not { } bytes)
        {
            return new StringTableBuilder().ToArray();
        }

        try
        {
            var reader = new ImageReader(bytes);
            reader.Expect(DictionarySignature);
            reader.Expect(CodeNames(phonology));
            ReadOnlyMemory<byte> table = reader.Next();
            new StringTable(table).Check(codes =>
                codes is [not Lexicon.VariantSeparator, ..]
                && !codes.ContainsAnyExceptInRange((byte)0, (byte)(phonology.CodeCount - 1))
            );
            return table;
        }
        catch (Exception failure) when (ImageReader.IsDamage(failure) || ImageReader.IsOutOfBounds(failure))
        {
            throw InputException.In(
                source.PathOf(DictionaryFile),
                "damaged, or compiled for other phones: make it again with 'unitselect lexicon'"
            );
        }
    }

    /// <summary>Spelling is the last resort that lets any word be spoken.</summary>
    private static void RequireLetterNames(
        PackSource source,
        PackSettings settings,
        StringTable lexicon,
        StringTable dictionary
    )
    {
        foreach (char letter in settings.Letters)
        {
            string name = $"{letter}{Lexicon.LetterMark}";
            if (!lexicon.Contains(name) && !dictionary.Contains(name))
            {
                throw InputException.In(
                    source.PathOf(LexiconFile),
                    $"the letter {letter} has no name: add an entry for '{name}'"
                );
            }
        }
    }
}
