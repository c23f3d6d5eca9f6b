using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Contexts;

/// <summary>The three phones on one side of a phone, nearest first; pauses from the edge of its phrase on.</summary>
internal readonly record struct Side(byte First, byte Second, byte Third)
{
    /// <summary>How many are not pauses.</summary>
    public int Length =>
        this switch
        {
            { First: PhoneSet.Pause } => 0,
            { Second: PhoneSet.Pause } => 1,
            { Third: PhoneSet.Pause } => 2,
            _ => 3,
        };
}

/// <summary>The phones around a target or a recorded phone.</summary>
internal readonly record struct Neighbours(Side Left, Side Right)
{
    /// <summary>With other phones next to it.</summary>
    public Neighbours With(byte left, byte right) => new(Left with { First = left }, Right with { First = right });

    /// <summary>
    /// Of a recorded phone that is not a pause. A context holds two phones each way, and the one beside it the third.
    /// </summary>
    public static Neighbours Of(ReadOnlySpan<PhoneContext> contexts, int phone)
    {
        ref readonly PhoneContext own = ref contexts[phone];
        byte thirdBefore = contexts[phone - 1][ContextField.BeforePrevious];
        byte thirdAfter = contexts[phone + 1][ContextField.AfterNext];
        return new Neighbours(
            new Side(own[ContextField.Previous], own[ContextField.BeforePrevious], thirdBefore),
            new Side(own[ContextField.Next], own[ContextField.AfterNext], thirdAfter)
        );
    }

    /// <summary>Of a phone in the phrase, numbered in the utterance.</summary>
    public static Neighbours Of(Utterance utterance, Phrase phrase, int phone)
    {
        int start = utterance.PhonesOf(phrase.FirstWord).Start;
        int end = utterance.PhonesOf(phrase.FirstWord + phrase.WordCount - 1).End;
        byte At(int offset) =>
            phone + offset >= start && phone + offset < end ? utterance.Phones[phone + offset] : PhoneSet.Pause;
        return new Neighbours(new Side(At(-1), At(-2), At(-3)), new Side(At(1), At(2), At(3)));
    }
}
