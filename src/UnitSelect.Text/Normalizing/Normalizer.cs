using UnitSelect.Text.Layout;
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

    // Holds the spelling of the last UserEntry.
    private readonly char[] _entry = new char[WordQueue.MaxWordLength];

    // The first token that has not been read.
    private long _next;

    public Normalizer(LanguagePack pack, Scanner tokens, WordQueue words, Omissions omissions)
    {
        _pack = pack;
        _tokens = tokens;
        _words = words;
        _omissions = omissions;
        _matcher = new PatternMatcher(pack.Rules, tokens);
        _speaker = new RuleSpeaker(pack, tokens, _matcher, words, new RuleBudget(words));
    }

    /// <summary>By the positions of their placeholders in the text.</summary>
    public IReadOnlyDictionary<long, Insertion>? Insertions { get; set; }

    public void Reset()
    {
        _next = 0;
        Insertions = null;
    }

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
            _words.Source = new SourceRange(_tokens[_next].Start, 1);
            _next++;
            insertion.AddTo(_words, _pack);
            return true;
        }

        return TryReadText();
    }

    /// <summary>Reads by the user's lexicon or by a rule, whichever reaches further. The lexicon wins a tie.</summary>
    private bool TryReadText()
    {
        Match match = MatchNext();
        UserEntry entry = _pack.Lexicon.User.IsEmpty ? default : FindUserEntry();
        if (_tokens.IsStarved)
        {
            return false;
        }

        long end = Math.Max(match.End, entry.End);
        _words.Source = SourceUpTo(end);
        if (entry.End == end)
        {
            _words.Add(_entry.AsSpan(0, entry.Length));
        }
        else if (!CanSay(match))
        {
            Omit(_tokens.Written(_next));
        }
        else if (!_speaker.TrySay(match))
        {
            _omissions.SkippedLength += _words.Source.Length;
        }

        _next = end;
        return true;
    }

    /// <summary>The brackets around a mark that the pack has no name for are not part of the text.</summary>
    private void Omit(ReadOnlySpan<char> token)
    {
        bool isBracket = _tokens.Mode == TextMode.Literal && token is [LiteralMarks.Opening or LiteralMarks.Closing];
        if (!isBracket)
        {
            _omissions.Add(token);
        }
    }

    /// <summary>What a rule matches next, or else the next token alone.</summary>
    private Match MatchNext() =>
        _matcher.TryMatch(_next, out Match match) && match.End > _next ? match : new Match(_next, _next + 1);

    private bool CanSay(Match match)
    {
        TokenKind kind = _tokens[match.Start].Kind;
        return match.Rule != Match.NoRule
            || kind == TokenKind.Word
            || (kind == TokenKind.Digits && !_pack.Rules.NumberRules.IsEmpty);
    }

    private SourceRange SourceUpTo(long endToken)
    {
        long start = _tokens[_next].Start;
        long length = _tokens[endToken - 1].End - start;
        return new SourceRange(start, (int)Math.Min(length, int.MaxValue));
    }

    /// <summary>
    /// The longest run of joined tokens that the user's lexicon lists, such as "R2-D2". A final full stop is never part
    /// of it, since that may end the sentence.
    /// </summary>
    private UserEntry FindUserEntry()
    {
        UserEntry found = default;
        int length = 0;
        for (long at = _next; at < _next + MaxTokensOfEntry; at++)
        {
            bool isJoined = at == _next || !_tokens.FollowsSpace(at);
            if (!isJoined || !_tokens.Has(at) || !_tokens.Lower(at).TryCopyTo(_entry.AsSpan(length)))
            {
                break;
            }

            length += _tokens[at].Length;
            if (_entry[length - 1] != Lexicon.LetterMark && _pack.Lexicon.User.Contains(_entry.AsSpan(0, length)))
            {
                found = new UserEntry(at + 1, length);
            }
        }

        return found;
    }

    /// <summary>The token after a listed word, and the word's characters. The default value is no word.</summary>
    private readonly record struct UserEntry(long End, int Length);
}
