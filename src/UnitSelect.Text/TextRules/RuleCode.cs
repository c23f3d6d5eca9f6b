using System.Runtime.InteropServices;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.TextRules;

/// <summary>The instructions and text that the compilers of patterns and of numbers write together.</summary>
internal sealed class RuleCode(Alphabet alphabet)
{
    private readonly List<char> _text = [];

    public List<Instruction> Instructions { get; } = [];

    public string Text => new(CollectionsMarshal.AsSpan(_text));

    /// <summary>Numbers the sections of a file in the order in which they first appear.</summary>
    public static List<string> SetNames(List<SourceLine> lines, params string[] first)
    {
        if (lines.Find(line => line.Section.Length == 0) is { } stray)
        {
            throw stray.Error("a rule must stand under the [name] of its set");
        }

        return [.. first.Union(lines.Select(line => line.Section))];
    }

    public static int SetOf(List<string> names, string name, SourceLine line)
    {
        int set = names.IndexOf(name);
        return set >= 0 ? set : throw line.Error($"there is no rule set [{name}]");
    }

    public string TextOf(Instruction instruction) =>
        new(CollectionsMarshal.AsSpan(_text).Slice(instruction.A, instruction.B));

    public Instruction WithText(Op op, string text)
    {
        _text.AddRange(text.AsSpan());
        return new Instruction(op, _text.Count - text.Length, text.Length);
    }

    /// <summary>A word of a rule's output, or the name of a letter.</summary>
    public Instruction Say(string word, SourceLine line)
    {
        if (word is [char letter, Lexicon.LetterMark] && alphabet.IsLetter(letter))
        {
            return WithText(Op.Letter, word[..1].ToLowerInvariant());
        }

        return alphabet.IsWord(word) && word.Length <= Token.MaxLength
            ? WithText(Op.Word, word.ToLowerInvariant())
            : throw line.Error($"'{word}' is not a word in the letters of this language");
    }
}
