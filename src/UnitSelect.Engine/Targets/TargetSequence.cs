using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Targets;

/// <summary>An utterance's targets, made one phone at a time so that the first audio waits for few of them. Not thread-safe.</summary>
internal sealed class TargetSequence(Inventory inventory, TargetBuilder builder, Utterance utterance, float questionRise)
{
    private readonly TargetShaper _shaper = new(utterance);
    private PhoneContext[] _contexts = new PhoneContext[32];
    private QuestionRise _rise;
    private int _phrase;
    private int _word;
    private int _phone;
    private (int Start, int End) _wordPhones;

    /// <summary>Starts on what the utterance holds now, which is at least one word.</summary>
    public void Begin(Manner? manner = null)
    {
        _shaper.Begin(manner ?? Manner.Plain);
        _rise = QuestionRise.Of(utterance, inventory.Phones, _shaper.OverridesQuestionRise ? 0 : questionRise);
        (_phrase, _word, _phone, _wordPhones) = (0, -1, 0, default);
    }

    /// <summary>Builds both halves of the next phone; false if there is none.</summary>
    public bool TryNext(Span<Target> halves)
    {
        if (_phone >= utterance.Phones.Length)
        {
            return false;
        }

        if (_phone == _wordPhones.End)
        {
            NextWord();
        }

        builder.Build(_contexts[_phone - _wordPhones.Start], halves);
        _shaper.Steer(_phone, halves);
        _rise.Apply(_phone, ref halves[0]);
        _rise.Apply(_phone, ref halves[1]);
        if (_shaper.IsActive)
        {
            _shaper.Shape(_phone, halves);
            halves[1].Pause = _shaper.PauseAfter(_word);
        }

        halves[0].Word = halves[1].Word = _word;
        halves[0].Neighbours = halves[1].Neighbours = Neighbours.Of(utterance, utterance.Phrases[_phrase], _phone);
        halves[1].Ends = ++_phone < _wordPhones.End ? Boundary.None
            : _word < LastWordOfPhrase() ? Boundary.Word
            : utterance.Words[_word].Punctuation < Punctuation.Statement ? Boundary.Phrase : Boundary.Sentence;
        return true;
    }

    private int LastWordOfPhrase() => utterance.Phrases[_phrase].FirstWord + utterance.Phrases[_phrase].WordCount - 1;

    private void NextWord()
    {
        _phrase += _word++ == LastWordOfPhrase() ? 1 : 0;
        _wordPhones = utterance.PhonesOf(_word);
        if (_contexts.Length < _wordPhones.End - _wordPhones.Start)
        {
            _contexts = new PhoneContext[2 * (_wordPhones.End - _wordPhones.Start)];
        }

        ContextBuilder.DescribeWord(utterance, utterance.Phrases[_phrase], _word, _contexts);
    }
}
