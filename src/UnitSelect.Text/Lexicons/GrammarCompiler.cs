using UnitSelect.Text.Homographs;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Lexicons;

/// <summary>Compiles words.txt, homographs.txt and homographs.bin into the image of a <see cref="Grammar"/>.</summary>
internal sealed class GrammarCompiler
{
    private const string ModelFile = "homographs.bin";

    private readonly StringTableBuilder _table = new();
    private readonly Dictionary<string, HashSet<string>> _lists = [];
    private readonly Dictionary<string, int> _sets = [];
    private readonly HashSet<string> _wordsWithSense = [];

    public static byte[] Compile(PackSource source, Phonology phonology)
    {
        var compiler = new GrammarCompiler();
        source.Lines("words.txt").ForEach(compiler.AddWords);
        source.Lines("homographs.txt").ForEach(line => compiler.AddReading(line, phonology));
        return [.. compiler._table.ToArray(), .. StoreModel(source)];
    }

    /// <summary>Empty if the pack has no model.</summary>
    private static byte[] StoreModel(PackSource source)
    {
        if (source.Bytes(ModelFile) is not { } model)
        {
            return [];
        }

        try
        {
            new HomographModel(model).Check();
            return new ImageWriter().Add(model).ToArray();
        }
        catch (Exception failure) when (ImageReader.IsDamage(failure) || ImageReader.IsOutOfBounds(failure))
        {
            throw InputException.In(
                source.PathOf(ModelFile),
                "not a homograph model, or damaged: delete it, and make it again with 'unitselect homographs'"
            );
        }
    }

    private void AddWords(SourceLine line)
    {
        if (line.Section.Length == 0)
        {
            throw line.Error("words must stand under a [class] or the [name] of a list");
        }

        bool isClass = Keyword.TryParse(line.Section, out WordClass wordClass);
        _lists.TryAdd(line.Section, []);
        foreach (string word in Expand(line.Fields, line))
        {
            _lists[line.Section].Add(word);
            if (isClass)
            {
                SetClass(word, wordClass, line);
            }
            else if (line.Section == "clinging")
            {
                _table.Set<byte>(word, [], Grammar.ClingingGroup);
            }
        }
    }

    private void SetClass(string word, WordClass wordClass, SourceLine line)
    {
        if (_table.Contains(word, Grammar.ClassGroup))
        {
            throw line.Error($"'{word}' already has a class");
        }

        _table.Set(word, [wordClass], Grammar.ClassGroup);
    }

    private void AddReading(SourceLine line, Phonology phonology)
    {
        if (
            line.Text.Split('|', StringSplitOptions.TrimEntries)
            is not [{ Length: > 0 } word, { Length: > 0 } phones, { Length: > 0 } contexts]
        )
        {
            throw line.Error("expected 'word | phones | contexts'");
        }

        byte[] codes = phonology.ParseCodes(SourceLine.Split(phones), line.Error);
        foreach (string context in SourceLine.Split(contexts))
        {
            string[] cues = context == "otherwise" ? [] : context.Split('+');
            ushort[] reading =
            [
                (ushort)cues.Length,
                .. cues.SelectMany(cue => ReadCue(cue, word.ToLowerInvariant(), line)),
                (ushort)codes.Length,
                .. codes.Select(code => (ushort)code),
            ];
            _table.Append<ushort>(word.ToLowerInvariant(), reading, Grammar.ReadingGroup);
        }
    }

    /// <summary>The cue, and its sense, the group of its words or else 0.</summary>
    private ushort[] ReadCue(string text, string word, SourceLine line)
    {
        string[] parts = text.Split(':', 2);
        bool hasWords = parts.Length == 2;
        if (!Keyword.TryParse(parts[0].Replace("-", ""), out Cue cue) || TakesWords(cue) != hasWords)
        {
            throw line.Error(
                $"'{text}' is none of after:WORDS, before:WORDS, soon-after:WORDS, with:WORDS, "
                    + "as:SENSE, first, last, before-vowel, capital, otherwise"
            );
        }

        if (cue == Cue.As)
        {
            return [(ushort)cue, AddSense(word, parts[1])];
        }

        int group = hasWords ? GroupOf(parts[1], line) : 0;
        return [(ushort)cue, (ushort)group];
    }

    private static bool TakesWords(Cue cue) => cue is Cue.After or Cue.Before or Cue.SoonAfter or Cue.With or Cue.As;

    private ushort AddSense(string word, string name)
    {
        ushort sense = FeatureHash.OfSense(name);
        if (_wordsWithSense.Add($"{word} {name}"))
        {
            _table.Append(word, [sense], Grammar.SenseGroup);
        }

        return sense;
    }

    private int GroupOf(string members, SourceLine line)
    {
        if (!_sets.TryGetValue(members, out int group))
        {
            group = Grammar.FirstSetGroup + _sets.Count;
            _sets[members] = group;
            Expand(members.Split(','), line).ForEach(word => _table.Set<byte>(word, [], group));
        }

        return group;
    }

    /// <summary>"@name" stands for the words of a list.</summary>
    private List<string> Expand(string[] members, SourceLine line)
    {
        List<string> words = [];
        foreach (string member in members)
        {
            if (member is ['@', .. string name])
            {
                words.AddRange(ListNamed(name, line));
            }
            else
            {
                words.Add(member.ToLowerInvariant());
            }
        }

        return words;
    }

    private HashSet<string> ListNamed(string name, SourceLine line) =>
        _lists.GetValueOrDefault(name) ?? throw line.Error($"words.txt has no list [{name}] before its use here");
}
