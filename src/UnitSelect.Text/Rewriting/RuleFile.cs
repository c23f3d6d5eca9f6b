using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Rewriting;

/// <summary>A section of rules, in the order of the file.</summary>
internal sealed record WrittenStage(StageKind Kind, RewriteRule[] Rules);

/// <summary>Reads and checks rules.txt. docs/pronunciation-rules.md gives the syntax.</summary>
internal sealed class RuleFile
{
    public const string Name = "rules.txt";

    private const string Reserved = "#_/|(){}*?=!;'";

    private readonly SourceLine[] _lines;
    private readonly PackSettings _settings;
    private readonly ExpressionParser _letterSide;
    private readonly ExpressionParser _phoneSide;

    public RuleFile(PackSource source, PackSettings settings, Phonology phonology)
    {
        _lines = [.. source.Lines(Name).Select(WithoutRemark).Where(line => line.Text.Length > 0)];
        _settings = settings;
        Letters = _lines.Length == 0 ? "" : settings.Letters + "'";
        string marks = ReadMarks(phonology);
        if (_lines.Length > 0 && Math.Max(Letters.Length + 1, phonology.CodeCount) > Symbol.FirstMark)
        {
            throw InputException.In(
                source.PathOf(Name),
                $"rules allow {Symbol.FirstMark - 2} letters, and as many phones with each vowel counted three times"
            );
        }

        ILookup<string, SourceLine> classes = ReadClasses();
        var letterNames = new SymbolNames(Letters, ReadFeatures(), marks, Phonology: null);
        _letterSide = new ExpressionParser(letterNames, classes);
        _phoneSide = new ExpressionParser(letterNames with { Phonology = phonology }, classes);
    }

    /// <summary>The alphabet with the apostrophe, or nothing if there are no rules.</summary>
    public string Letters { get; }

    /// <summary>Each stage is read only when it is asked for, so that errors come in the order of the file.</summary>
    public IEnumerable<WrittenStage> ReadStages()
    {
        IEnumerable<SourceLine> ruleLines = _lines.Where(line =>
            line.Section is not ("classes" or "features" or "marks")
        );
        StageKind? previous = null;
        foreach (IGrouping<string, SourceLine> section in ruleLines.GroupBy(line => line.Section))
        {
            StageKind kind = KindOf(section.First(), previous);
            var parser = new RewriteRuleParser(
                reads: kind <= StageKind.Sounds ? _letterSide : _phoneSide,
                writes: kind == StageKind.Spelling ? _letterSide : _phoneSide
            );
            RewriteRule[] rules = [.. section.Select(parser.Parse)];
            if (kind == StageKind.Sounds)
            {
                RequireDefaults(rules, section.First());
            }

            yield return new WrittenStage(kind, rules);
            previous = kind;
        }
    }

    private static SourceLine WithoutRemark(SourceLine line) => line with { Text = line.Text.Split(';')[0].Trim() };

    private static StageKind KindOf(SourceLine line, StageKind? previous)
    {
        if (SourceLine.Split(line.Section) is not [string name, ..] || !Keyword.TryParse(name, out StageKind kind))
        {
            string kinds = string.Join(", ", Enum.GetNames<StageKind>()).ToLowerInvariant();
            throw line.Error($"this line must stand under [classes], [features], [marks] or a stage: {kinds}");
        }

        if (!MayFollow(kind, previous))
        {
            throw line.Error(
                $"[{line.Section}] is out of place: "
                    + "[spelling] stages come first, then one [sounds], then [word], [phrase] and the rest"
            );
        }

        return kind;
    }

    private static bool MayFollow(StageKind kind, StageKind? previous) =>
        kind switch
        {
            StageKind.Sounds => previous is null or StageKind.Spelling,
            StageKind.Word => previous is StageKind.Sounds or StageKind.Word,
            _ => previous is null || previous <= kind,
        };

    /// <summary>Every letter needs a rule that always fits, so that no word is left without phones.</summary>
    private void RequireDefaults(RewriteRule[] rules, SourceLine first)
    {
        byte[] covered =
        [
            .. rules.Where(rule => rule.Focus.Length == 1 && !rule.HasContext).SelectMany(rule => rule.Focus[0]),
        ];
        string missing = string.Join(
            ' ',
            _settings.Letters.Where((_, index) => !covered.Contains(Symbol.OfLetter(index)))
        );
        if (missing.Length > 0)
        {
            throw first.Error($"[sounds] needs a rule without a context for each letter, and has none for: {missing}");
        }
    }

    private IEnumerable<SourceLine> Section(string name) => _lines.Where(line => line.Section == name);

    /// <summary>The left side of each line of a section, and the line with only its right side as its text.</summary>
    private IEnumerable<(string Name, SourceLine Line)> Definitions(string section, string form)
    {
        foreach (SourceLine line in Section(section))
        {
            if (!line.TrySplitDefinition(out string name, out string value))
            {
                throw line.Error($"expected '{form}'");
            }

            yield return (name, line with { Text = value });
        }
    }

    private ILookup<string, SourceLine> ReadClasses() =>
        Definitions("classes", "Name = members").ToLookup(each => each.Name, each => each.Line);

    private string ReadMarks(Phonology phonology)
    {
        string marks = "";
        bool IsFree(string mark) =>
            mark.Length == 1
            && !(Reserved + Letters + marks).Contains(mark[0])
            && !phonology.Phones.TryFind(mark, out _);

        foreach (SourceLine line in Section("marks"))
        {
            foreach (string mark in line.Fields)
            {
                if (!IsFree(mark) || marks.Length == Symbol.MaxMarks)
                {
                    throw line.Error(
                        $"'{mark}' cannot be a mark: there are at most {Symbol.MaxMarks}, "
                            + $"each one character that is no letter, phone or any of {Reserved}"
                    );
                }

                marks += mark;
            }
        }

        return marks;
    }

    private Dictionary<char, PhoneFeatures> ReadFeatures()
    {
        var features = _settings.Vowels.Distinct().ToDictionary(vowel => vowel, _ => PhoneFeatures.Vowel);
        foreach ((string letters, SourceLine line) in Definitions("features", "letters = features"))
        {
            foreach (char letter in string.Concat(SourceLine.Split(letters)))
            {
                if (!_settings.Letters.Contains(letter))
                {
                    throw line.Error($"'{letter}' is not a letter of this language");
                }

                features[letter] =
                    features.GetValueOrDefault(letter) | PhonologyCompiler.ParseFeatures(line.Fields, line);
            }
        }

        return features;
    }
}
