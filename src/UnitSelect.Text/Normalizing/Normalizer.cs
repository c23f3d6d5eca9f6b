using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>Turns tokens into spoken words and punctuation marks, one rule at a time.</summary>
internal sealed class Normalizer
{
    private const int MaxTokensOfEntry = 12;

    private readonly LanguagePack _pack;
    private readonly Scanner _tokens;
    private readonly WordQueue _words;
    private readonly PatternMatcher _matcher;
    private readonly RuleSpeaker _speaker;
    private readonly Omissions _omissions;
    private readonly char[] _entry = new char[WordQueue.MaxWordLength];
    private long _next;

    public Normalizer(LanguagePack pack, Scanner tokens, WordQueue words, Omissions omissions)
    {
        (_pack, _tokens, _words, _omissions) = (pack, tokens, words, omissions);
        _matcher = new PatternMatcher(pack.Rules, tokens);
        _speaker = new RuleSpeaker(pack, tokens, _matcher, words, new RuleBudget(words));
    }

    /// <summary>By the positions of their placeholders in the text.</summary>
    public IReadOnlyDictionary<long, Insertion>? Insertions { get; set; }

    public void Reset() => (_next, Insertions) = (0, null);

    /// <summary>
    /// Reads one or more tokens. False, with nothing changed, if their reading depends on text still to come.
    /// </summary>
    public bool TryAdvance()
    {
        _tokens.IsStarved = false;
        if (!_tokens.Has(_next))
        {
            return false;
        }

        if (_tokens[_next].Kind == TokenKind.Break)
        {
            _words.EndSentence();
            _next++;
            return true;
        }

        if (Insertions?.GetValueOrDefault(_tokens[_next].Start) is { } insertion)
        {
            _words.Source = new SourceRange(_tokens[_next++].Start, 1);
            insertion.AddTo(_words, _pack);
            return true;
        }

        bool hasRule = _matcher.TryMatch(_next, out Match match) && match.End > _next;
        match = hasRule ? match : new Match(_next, _next + 1);
        (long entryEnd, int entryLength) = _pack.Lexicon.User.IsEmpty ? default : FindUserEntry();
        if (_tokens.IsStarved)
        {
            return false;
        }

        long start = _tokens[_next].Start,
            end = Math.Max(match.End, entryEnd);
        _words.Source = new SourceRange(start, (int)Math.Min(_tokens[end - 1].End - start, int.MaxValue));
        if (entryEnd == end)
        {
            _words.Add(_entry.AsSpan(0, entryLength));
        }
        else if (
            hasRule
            || _tokens[_next].Kind == TokenKind.Word
            || (_tokens[_next].Kind == TokenKind.Digits && !_pack.Rules.NumberRules.IsEmpty)
        )
        {
            _omissions.SkippedLength += _speaker.TrySay(match) ? 0 : _words.Source.Length;
        }
        else
        {
            _omissions.Add(_tokens.Written(_next));
        }

        _next = end;
        return true;
    }

    /// <summary>
    /// The longest run of joined tokens that the user's lexicon lists, such as "R2-D2". It wins over a rule that
    /// reads no further. A final full stop is never part of it, since that may end the sentence.
    /// </summary>
    private (long End, int Length) FindUserEntry()
    {
        (long End, int Length) found = default;
        int length = 0;
        for (
            long at = _next;
            at < _next + MaxTokensOfEntry && (at == _next || !_tokens.FollowsSpace(at)) && _tokens.Has(at);
            at++
        )
        {
            if (!_tokens.Lower(at).TryCopyTo(_entry.AsSpan(length)))
            {
                break;
            }

            length += _tokens[at].Length;
            if (_entry[length - 1] != Lexicon.LetterMark && _pack.Lexicon.User.Contains(_entry.AsSpan(0, length)))
            {
                found = (at + 1, length);
            }
        }

        return found;
    }
}
