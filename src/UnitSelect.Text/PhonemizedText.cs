using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect;

/// <summary>What a <see cref="Phonemizer"/> made of a text. It and all its parts are immutable.</summary>
public sealed class PhonemizedText
{
    internal PhonemizedText(IReadOnlyList<PhonemizedSentence> sentences, IReadOnlyList<string> warnings)
    {
        Sentences = sentences;
        Warnings = warnings;
    }

    /// <summary>Its sentences in order. A very long sentence comes in several parts.</summary>
    public IReadOnlyList<PhonemizedSentence> Sentences { get; }

    /// <summary>Tells of characters that were left out. Each message is fit to show as it is.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>A sentence, or a part of a very long one.</summary>
public sealed class PhonemizedSentence
{
    private readonly Utterance _utterance;
    private readonly PhoneSet _phones;

    /// <summary>It keeps the utterance, which must not change afterwards.</summary>
    internal PhonemizedSentence(Utterance utterance, PhoneSet phones, string? explanation)
    {
        _utterance = utterance;
        _phones = phones;
        Explanation = explanation;
        Phrases = [.. utterance.Phrases.ToArray().Select(phrase => new PhonemizedPhrase(utterance, phrase, phones))];
    }

    /// <summary>One or more phrases, with a pause between each two.</summary>
    public IReadOnlyList<PhonemizedPhrase> Phrases { get; }

    /// <inheritdoc cref="Transcription.Words"/>
    internal string SpokenWords => Transcription.Words(_utterance);

    /// <summary>Where its phones came from; null unless the phonemizer was asked to explain.</summary>
    internal string? Explanation { get; }

    /// <summary>
    /// Writes it as <c>unitselect phonemize --ipa</c> does: IPA with stress marks, a space between words and | between
    /// phrases.
    /// </summary>
    public string ToIpa() => Transcription.Ipa(_utterance, _phones);

    /// <summary>
    /// Writes it as <c>unitselect phonemize</c> does: phone names with stress digits, a full stop between syllables, |
    /// between words and || between phrases.
    /// </summary>
    public override string ToString() => Transcription.Names(_utterance, _phones);
}

/// <summary>The words between two pauses.</summary>
public sealed class PhonemizedPhrase
{
    internal PhonemizedPhrase(Utterance utterance, Phrase phrase, PhoneSet phones) =>
        Words = [.. phrase.WordIndices().Select(word => new PhonemizedWord(utterance, word, phones))];

    /// <summary>One or more words.</summary>
    public IReadOnlyList<PhonemizedWord> Words { get; }
}
