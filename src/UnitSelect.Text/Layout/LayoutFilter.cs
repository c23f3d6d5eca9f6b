using UnitSelect.Text.Letters;
using UnitSelect.Text.Packs;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Layout;

/// <summary>
/// Tells the layout and markup of a text from what is to be spoken. A step is taken only once every character that it
/// looks at has arrived, so it cannot matter how the text was cut into pieces. Allocates nothing.
/// </summary>
internal sealed class LayoutFilter
{
    private const char ByteOrderMark = '\uFEFF';

    private readonly RuleBook _rules;
    private readonly EdgeWords _words;
    private readonly BlockMarks _blocks;
    private readonly LineWraps _wraps;
    private LayoutState _state;

    public LayoutFilter(LanguagePack pack)
    {
        _rules = pack.Rules;
        _words = new EdgeWords(pack);
        _blocks = new BlockMarks(_words);
        _wraps = new LineWraps(_words);
    }

    public void Reset() => _state = default;

    /// <summary>Takes a step off a text that is not empty. False, with nothing changed, if it needs more.</summary>
    public bool TryTake(PendingText text, TextMode mode, out Step step)
    {
        char next = text[0];
        if (next == StyledLetters.HighSurrogate)
        {
            return TryTakeStyled(text, out step);
        }

        bool isOrdinary = _state.Line.HasBegun && (char.IsAsciiLetterOrDigit(next) || next == ' ');
        step = Step.Say(next);
        if (mode != TextMode.Parsed && !isOrdinary && !TryRead(text, mode, out step))
        {
            return false;
        }

        text.Skip(step.Length);
        Note(step);
        return true;
    }

    /// <summary>A styled letter is a surrogate pair, so its second half must have arrived.</summary>
    private bool TryTakeStyled(PendingText text, out Step step)
    {
        text.IsStarved = false;
        step = StyledLetters.Plain(text[0], text[1]) is char plain ? Step.Say(plain, length: 2) : Step.Say(text[0]);
        if (text.IsStarved)
        {
            return false;
        }

        _state.Line.HasBegun = true;
        text.Skip(step.Length);
        Note(step);
        return true;
    }

    private bool TryRead(PendingText text, TextMode mode, out Step step)
    {
        LayoutState before = _state;
        text.IsStarved = false;
        step = mode == TextMode.Literal ? LiteralMarks.Read(text, _state.Previous) : ReadPlain(text);
        if (text.IsStarved)
        {
            _state = before;
        }

        return !text.IsStarved;
    }

    private Step ReadPlain(PendingText text)
    {
        char next = text[0];
        if (Lookahead.IsLineEnd(next))
        {
            return EndLine(next);
        }

        if (next == '\t' && DividesColumns(text))
        {
            _state.Line.HasColumns = true;
            return Step.Pause(1);
        }

        if (char.IsWhiteSpace(next) || next == ByteOrderMark)
        {
            return Step.Say(next);
        }

        if (!_state.Line.HasBegun && BeginLine(text) is { } opening)
        {
            return opening;
        }

        if (_state.Fence != '\0' || _rules.HasPairOf(next))
        {
            return Step.Say(next);
        }

        return InlineMarks.Read(text, ref _state) ?? _wraps.ReadHyphen(text, ref _state) ?? Step.Say(next);
    }

    /// <summary>A tab may also indent a line, or follow a sentence or the label of an item.</summary>
    private bool DividesColumns(PendingText text) =>
        _state.Line is { HasBegun: true, Last: not ('.' or '!' or '?' or ')') } && !text.IsRestOfLineBlank(1);

    /// <summary>A mark that opens the line, or the pause before a line that stands alone, or else null.</summary>
    private Step? BeginLine(PendingText text)
    {
        if (_blocks.Read(text, ref _state) is { } mark)
        {
            return mark;
        }

        _state.Line.HasBegun = true;
        return _wraps.StartsAnew(text, ref _state) ? Step.Break(0) : null;
    }

    /// <summary>Most line ends are passed on as they are, and are judged when the next line begins.</summary>
    private Step EndLine(char lineEnd)
    {
        if (lineEnd == '\n' && _state.Previous == '\r')
        {
            _state.Line = default;
            return Step.Say(lineEnd);
        }

        LineState line = _state.Line;
        bool standsAlone = line.HeadingLevel > 0 || line.IsRow || line.HasColumns || _state.Fence != '\0';
        _state.Above = line;
        _state.Line = default;
        if (line.Column == 0)
        {
            _state.IsInTable = false;
        }

        if (standsAlone || !line.HasBegun)
        {
            _state.Open = default;
        }

        return standsAlone ? new Step(StepKind.Break, Length: 1, lineEnd) : Step.Say(lineEnd);
    }

    /// <summary>Keeps count of the line's characters and words.</summary>
    private void Note(Step step)
    {
        char character = (char)Math.Min(step.Character, char.MaxValue);
        ref LineState line = ref _state.Line;
        if (!Lookahead.IsLineEnd(character))
        {
            line.Column += step.Length;
        }

        if (step.Kind == StepKind.Drop)
        {
            return;
        }

        if (step.Kind == StepKind.Break)
        {
            _state.Above.Length = 0;
        }

        if (!char.IsWhiteSpace(character))
        {
            // A capital that only opens a sentence does not make its word a name.
            bool opensSentence = line.Last is '.' or '!' or '?';
            _words.Note(opensSentence ? char.ToLowerInvariant(character) : character, _state.FollowsSpace);
            line.Words += _state.FollowsSpace ? 1 : 0;
            line.Length = line.Column;
            line.Last = character;
        }

        _state.Previous = character;
    }
}
