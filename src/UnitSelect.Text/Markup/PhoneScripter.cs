using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Turns a list of phones into utterances whose plans hold its lengths, pauses and pitch. Immutable.</summary>
/// <param name="pack">The language of the phones, or null if the voice has none.</param>
/// <param name="map">To the phones of a borrowed voice, or null.</param>
/// <param name="voice">The phones of the voice.</param>
/// <param name="medianHertz">Of the voice.</param>
/// <param name="stretch">The factor on all lengths, which only the opening silence needs here.</param>
internal sealed class PhoneScripter(LanguagePack? pack, PhoneMap? map, PhoneSet voice, float medianHertz, float stretch)
{
    // In milliseconds. Where no punctuation is given, a pause this long ends a sentence.
    private const int SentencePause = 300;

    // In phones. An utterance ends at any pause after the first, in the silence of a closure after the second, and
    // anywhere at the third.
    private const int LongUtterance = 200;
    private const int VeryLongUtterance = 300;
    private const int LongestUtterance = 400;

    private readonly PhoneSet _phones = pack?.Phones ?? voice;

    /// <exception cref="InputException">A phone is unknown, or a limit is passed.</exception>
    public Script Arrange(PhoneList list)
    {
        List<TimedSegment> speech = new PhoneResolver(
            pack,
            _phones,
            map is null ? "the voice" : $"language '{pack!.Tag}'"
        ).Resolve(list);
        WordGuesser? guesser = pack is null ? null : new WordGuesser(pack, speech);
        var contour = new ContourCutter(list.Pitch, medianHertz);
        List<Utterance> utterances =
        [
            .. Sentences(speech)
                .Select(sentence => Planned(sentence, Worded(sentence, sentence[^1] == speech[^1], guesser), contour)),
        ];
        if (speech.Count == 0)
        {
            utterances.Add(new Utterance());
            utterances[0].Delivery = new Delivery(utterances[0]);
        }

        utterances[0].Delivery!.Lead = stretch * (float)(speech.Count > 0 ? speech[0].Start : list.Phones[^1].End);
        utterances[^1].Delivery!.IsLast = true;
        return new Script(utterances, []);
    }

    private static Punctuation PunctuationBefore(double pause) =>
        pause >= SentencePause ? Punctuation.Statement
        : pause > 0 ? Punctuation.Comma
        : Punctuation.None;

    private IEnumerable<TimedSegment[]> Sentences(List<TimedSegment> speech)
    {
        WordNote? word = null;
        for (int start = 0, end = 1; end <= speech.Count; end++)
        {
            TimedSegment last = speech[end - 1];
            word = last.Word ?? word;
            if (
                end == speech.Count
                || end - start == LongestUtterance
                || (
                    last.Pause > 0
                    && (
                        end - start >= LongUtterance
                        || (word?.Punctuation ?? PunctuationBefore(last.Pause)) >= Punctuation.Statement
                    )
                )
                || (
                    end - start >= VeryLongUtterance
                    && _phones[speech[end].Segment.Phone].HasClosure
                    && (word is null || speech[end].Word is not null)
                )
            )
            {
                yield return [.. speech[start..end]];
                start = end;
            }

            word = last.Pause > 0 ? null : word;
        }
    }

    // Without a language, each run is one word, as it was when the voice was built.
    private Utterance Worded(TimedSegment[] sentence, bool isLast, WordGuesser? guesser)
    {
        var utterance = new Utterance();
        for (int start = 0, end = 1; end <= sentence.Length; end++)
        {
            if (end < sentence.Length && sentence[end - 1].Pause == 0 && sentence[end].Word is null)
            {
                continue;
            }

            (TimedSegment[] run, WordNote? note) = (sentence[start..end], sentence[start].Word);
            Punctuation punctuation = note?.Punctuation
                ?? (isLast && end == sentence.Length ? Punctuation.Statement : PunctuationBefore(run[^1].Pause));
            foreach (Segment[] word in guesser?.Words(run) ?? [Array.ConvertAll(run, phone => phone.Segment)])
            {
                BarePhonology.AddSyllables(pack, _phones, utterance, word);
                WordClass wordClass = note is null
                    ? WordClass.Content
                    : note.Class ?? pack?.Grammar.ClassOf(note.Spelling.ToLowerInvariant()) ?? WordClass.Content;
                utterance.EndWord(
                    note?.Spelling,
                    wordClass,
                    utterance.Phones.Length == end ? punctuation : Punctuation.None,
                    default
                );
            }

            start = end;
        }

        utterance.EndPhrase();
        return map?.Apply(utterance) ?? utterance;
    }

    // The phones that stand in for one share its time equally.
    private Utterance Planned(TimedSegment[] sentence, Utterance utterance, ContourCutter contour)
    {
        var plan = new ProsodyPlan(utterance) { IsStraightInHertz = true };
        utterance.Delivery = new Delivery(utterance) { Plan = plan };
        (int phone, int word) = (0, 0);
        foreach (TimedSegment segment in sentence)
        {
            int parts = map?.StandInFor(segment.Segment.Phone).Phones.Length ?? 1;
            double length = (segment.End - segment.Start) / parts;
            for (int part = 0; part < parts; part++, phone++)
            {
                plan.Milliseconds[phone] = (float)length;
                contour.AddPhone(plan.Pitch, phone, segment.Start + (part * length), length);
            }

            if (phone == utterance.PhonesOf(word).End)
            {
                plan.Pauses[word++] = (float)segment.Pause;
            }
        }

        return utterance;
    }
}
