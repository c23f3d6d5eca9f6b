using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Engine.Words;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Lattices;

/// <summary>One way to say a word, with what lies on either side of it.</summary>
internal readonly record struct Way(Pronunciation Pronunciation, bool IsAfterPause, bool IsBeforePause)
{
    /// <summary>Its pauses, as a recorded word has them.</summary>
    public WordPlace Pauses =>
        (IsAfterPause ? WordPlace.AfterPause : WordPlace.None)
        | (IsBeforePause ? WordPlace.BeforePause : WordPlace.None);
}

/// <summary>One phone of one way to say a word, between two particular neighbours.</summary>
/// <param name="Context">What its targets are predicted from.</param>
/// <param name="Neighbours">The phones around it.</param>
/// <param name="Way">What it is part of.</param>
/// <param name="Offset">Its index in the word.</param>
/// <param name="Rise">The rise of a question, with phones numbered from the start of the word.</param>
/// <param name="Link">From its start to its end.</param>
internal readonly record struct PhoneArc(
    PhoneContext Context,
    Neighbours Neighbours,
    Way Way,
    int Offset,
    QuestionRise Rise,
    Link Link
);

/// <summary>
/// Spells out the choices of a <see cref="WordLattice"/> as arcs, one word at a time. A node between two words stands
/// for the phones on both sides, so every path has the true neighbours of each phone. Further away, a context
/// assumes the likeliest choices. Not thread-safe.
/// </summary>
internal sealed class PhoneLattice(WordLattice words, Utterance utterance, PhoneSet phones, Weights weights)
{
    private readonly Utterance _likeliest = new();
    private readonly Utterance _other = new();
    private readonly List<PhoneArc> _arcs = [];
    private readonly List<PhoneContext> _contexts = [];
    private float _questionRise;
    private int _lastInnerNode;

    private static ReadOnlySpan<bool> NoAndYes => [false, true];

    /// <summary>Call it once the choices of the words are final.</summary>
    /// <param name="questionRise">In semitones; 0 for none.</param>
    public void Begin(float questionRise)
    {
        _questionRise = questionRise;
        _lastInnerNode = 0;
        Write(0, LikeliestWay(0), _likeliest);
    }

    /// <summary>A node that no other arc has. It is negative, unlike the nodes between words.</summary>
    public int NewNode()
    {
        _lastInnerNode--;
        return _lastInnerNode;
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<PhoneArc> ArcsOf(int word)
    {
        Pausing before = words.PausingAfter(word - 1);
        Pausing after = words.PausingAfter(word);
        _arcs.Clear();
        foreach (Pronunciation pronunciation in words.PronunciationsOf(word))
        {
            foreach (bool isAfterPause in NoAndYes)
            {
                foreach (bool isBeforePause in NoAndYes)
                {
                    if (before.Allows(isAfterPause) && after.Allows(isBeforePause))
                    {
                        AddWay(word, new Way(pronunciation, isAfterPause, isBeforePause));
                    }
                }
            }
        }

        return CollectionsMarshal.AsSpan(_arcs);
    }

    // The phones on the two sides of a pause do not depend on each other, so they share one node.
    private static int NodeBefore(int word, byte left, byte right)
    {
        bool isAtPause = left == PhoneSet.Pause || right == PhoneSet.Pause;
        int phonePair = isAtPause ? 0 : (left << 8) | right;
        return (word << 16) | phonePair;
    }

    private Way LikeliestWay(int word) =>
        new(
            words.PronunciationsOf(word)[0],
            words.PausingAfter(word - 1).IsPauseLikelier,
            words.PausingAfter(word).IsPauseLikelier
        );

    // The utterance in its likeliest way, but for one word.
    private Utterance Write(int word, Way way, Utterance written)
    {
        written.Clear();
        for (int index = 0; index < utterance.Words.Length; index++)
        {
            Way said = index == word ? way : LikeliestWay(index);
            words.Write(index, said.Pronunciation, written);
            bool endsPhrase = index == word - 1 ? way.IsAfterPause : said.IsBeforePause;
            if (endsPhrase)
            {
                written.EndPhrase();
            }
        }

        return written;
    }

    private void AddWay(int word, Way way)
    {
        Utterance said = way == LikeliestWay(word) ? _likeliest : Write(word, way, _other);
        Phrase phrase = said.PhraseOf(word);
        (int start, int end) = said.PhonesOf(word);
        CollectionsMarshal.SetCount(_contexts, end - start);
        ContextBuilder.DescribeWord(said, phrase, word, CollectionsMarshal.AsSpan(_contexts));
        QuestionRise rise = QuestionRise.Of(said, phones, _questionRise);
        rise = rise with { FirstPhone = rise.FirstPhone - start };

        int from = 0;
        for (int offset = 0; offset < _contexts.Count; offset++)
        {
            float toll = offset == 0 ? Toll(word, way) : 0;
            var link = new Link(from, NewNode(), toll, HasRivalsToCome: false, MayRunOn: false);
            var neighbours = Neighbours.Of(said, phrase, start + offset);
            AddPhone(word, new PhoneArc(_contexts[offset], neighbours, way, offset, rise, link));
            from = link.To;
        }
    }

    // A phone at the edge of a word is added once for each phone that may lie beyond that edge.
    private void AddPhone(int word, in PhoneArc arc)
    {
        bool isFirst = arc.Offset == 0;
        bool isLast = arc.Offset == _contexts.Count - 1;
        Span<byte> lefts = stackalloc byte[SpeakerHabits.MostPronunciations];
        Span<byte> rights = stackalloc byte[SpeakerHabits.MostPronunciations];
        lefts[0] = arc.Context[ContextField.Previous];
        rights[0] = arc.Context[ContextField.Next];
        int leftCount = isFirst && !arc.Way.IsAfterPause ? ListPhones(word - 1, end: ^1, lefts) : 1;
        int rightCount = isLast && !arc.Way.IsBeforePause ? ListPhones(word + 1, end: 0, rights) : 1;

        PhoneContext context = arc.Context;
        byte phone = context[ContextField.Phone];
        foreach (byte left in lefts[..leftCount])
        {
            foreach (byte right in rights[..rightCount])
            {
                context[ContextField.Previous] = left;
                context[ContextField.Next] = right;
                Link link = arc.Link with
                {
                    From = isFirst ? NodeBefore(word, left, phone) : arc.Link.From,
                    To = isLast ? NodeBefore(word + 1, phone, right) : arc.Link.To,
                };
                _arcs.Add(arc with { Context = context, Neighbours = arc.Neighbours.With(left, right), Link = link });
            }
        }
    }

    // The distinct phones that a word's pronunciations have at one end.
    private int ListPhones(int word, Index end, Span<byte> found)
    {
        int count = 0;
        foreach (Pronunciation pronunciation in words.PronunciationsOf(word))
        {
            byte phone = words.PhoneAt(word, pronunciation, end);
            if (!found[..count].Contains(phone))
            {
                found[count] = phone;
                count++;
            }
        }

        return count;
    }

    // What a path pays for a way that is less likely than the likeliest.
    private float Toll(int word, Way way)
    {
        Pausing after = words.PausingAfter(word);
        float pauseSurprise = way.IsBeforePause == after.IsPauseLikelier ? 0 : after.Surprise;
        double forPronunciation = weights[Setting.Pronunciations] * way.Pronunciation.Surprise;
        double forPause = weights[Setting.Pauses] * pauseSurprise;
        return (float)(forPronunciation + forPause);
    }
}
