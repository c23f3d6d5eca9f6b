using UnitSelect.Text;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// Gives the utterances of one call, in the voice's own phones. They come from text that arrives in pieces, or from a
/// document that has been read whole. Not thread-safe.
/// </summary>
internal sealed class UtteranceSource(FrontEnd frontEnd)
{
    // An utterance in the phones of another language than the voice's.
    private readonly Utterance _unmapped = new();
    private int _nextInScript;

    /// <summary>Null if there is no language.</summary>
    public UtteranceReader? Text { get; } = frontEnd.Pack is null ? null : frontEnd.NewReader();

    /// <summary>A document to speak instead of the text.</summary>
    public Script? Script { get; set; }

    /// <exception cref="InputException">There is no language.</exception>
    public UtteranceReader RequireText() => Text ?? throw frontEnd.MissingLanguage();

    public void Reset()
    {
        Text?.Reset();
        Script = null;
        _nextInScript = 0;
    }

    /// <summary>Fills in the next utterance, or returns false if the input so far holds no more.</summary>
    public bool TryRead(Utterance utterance) =>
        Script is { } script ? TryReadScript(script, utterance) : TryReadText(utterance);

    private bool TryReadScript(Script script, Utterance utterance)
    {
        if (_nextInScript == script.Utterances.Count)
        {
            return false;
        }

        script.Utterances[_nextInScript].CopyTo(utterance);
        _nextInScript++;
        return true;
    }

    private bool TryReadText(Utterance utterance)
    {
        if (Text is null)
        {
            return false;
        }

        if (frontEnd.Map is not { } map)
        {
            return Text.TryRead(utterance);
        }

        if (!Text.TryRead(_unmapped))
        {
            return false;
        }

        map.Apply(_unmapped).CopyTo(utterance);
        return true;
    }
}
