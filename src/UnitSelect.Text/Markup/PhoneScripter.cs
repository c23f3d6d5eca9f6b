using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Turns a list of phones into utterances whose plans hold its lengths, pauses and pitch. Immutable.</summary>
/// <param name="pack">The language of the phones, or null if the voice has none.</param>
/// <param name="map">The map to the phones of a borrowed voice, or null.</param>
/// <param name="voice">The phones of the voice.</param>
/// <param name="medianHertz">The voice's median pitch.</param>
/// <param name="stretch">The factor on all lengths, which only the opening silence needs here.</param>
internal sealed class PhoneScripter(LanguagePack? pack, PhoneMap? map, PhoneSet voice, float medianHertz, float stretch)
{
    // Where no punctuation is given, a pause this long ends a sentence.
    private const int SentencePauseMilliseconds = 300;

    // The more phones an utterance has, the worse the place at which it may be cut.
    private const int PhonesToCutAtPause = 200;
    private const int PhonesToCutAtClosure = 300;
    private const int PhonesToCutAnywhere = 400;

    private readonly PhoneSet _phones = pack?.Phones ?? voice;

    /// <exception cref="InputException">A phone is unknown, or a limit is passed.</exception>
    public Script Arrange(PhoneList list) =>
        pack is not null && PhoneListSampa.IsUsedBy(list, pack)
            ? ScriptOf(PhoneListSampa.Translate(list, pack), PhoneListSampa.Warnings(list))
            : ScriptOf(list, warnings: []);

    private static Punctuation PunctuationBefore(double pause) =>
        pause switch
        {
            >= SentencePauseMilliseconds => Punctuation.Statement,
            > 0 => Punctuation.Comma,
            _ => Punctuation.None,
        };

    /// <summary>Divides a sentence at each pause, and before each word that a comment notes.</summary>
    private static IEnumerable<TimedSegment[]> Runs(TimedSegment[] sentence)
    {
        int start = 0;
        for (int end = 1; end <= sentence.Length; end++)
        {
            if (end == sentence.Length || sentence[end - 1].Pause != 0 || sentence[end].Word is not null)
            {
                yield return sentence[start..end];
                start = end;
            }
        }
    }

    private Script ScriptOf(PhoneList list, string[] warnings)
    {
        string owner = map is null ? "the voice" : $"language '{pack!.Tag}'";
        List<TimedSegment> speech = new PhoneResolver(list, pack, _phones, owner).Resolve();
        List<Utterance> utterances = speech.Count > 0 ? UtterancesOf(speech, list.Pitch) : [Utterance.Silent()];
        double openingSilence = speech.Count > 0 ? speech[0].Start : list.Phones[^1].End;
        utterances[0].Delivery!.Lead = stretch * (float)openingSilence;
        utterances[^1].Delivery!.IsLast = true;
        return new Script(utterances, warnings);
    }

    private List<Utterance> UtterancesOf(List<TimedSegment> speech, IReadOnlyList<TimedPitch> pitch)
    {
        WordGuesser? guesser = pack is null ? null : new WordGuesser(pack, speech);
        var contour = new ContourCutter(pitch, medianHertz);
        List<Utterance> utterances = [];
        foreach (TimedSegment[] sentence in Sentences(speech))
        {
            Utterance utterance = UtteranceOf(sentence, speech[^1], guesser);
            utterance.Delivery = new Delivery(utterance) { Plan = PlanOf(sentence, utterance, contour) };
            utterances.Add(utterance);
        }

        return utterances;
    }

    private IEnumerable<TimedSegment[]> Sentences(List<TimedSegment> speech)
    {
        WordNote? word = null;
        int start = 0;
        for (int end = 1; end <= speech.Count; end++)
        {
            TimedSegment last = speech[end - 1];
            word = last.Word ?? word;
            if (end == speech.Count || EndsUtterance(last, speech[end], word, phoneCount: end - start))
            {
                yield return [.. speech[start..end]];
                start = end;
            }

            if (last.Pause > 0)
            {
                word = null;
            }
        }
    }

    /// <summary>Whether to cut between two phones. <paramref name="word"/> is the noted word of the first.</summary>
    private bool EndsUtterance(TimedSegment last, TimedSegment next, WordNote? word, int phoneCount)
    {
        Punctuation punctuation = word?.Punctuation ?? PunctuationBefore(last.Pause);
        if (last.Pause > 0 && (punctuation.EndsSentence() || phoneCount >= PhonesToCutAtPause))
        {
            return true;
        }

        // A closure is silent, so a cut there is not heard.
        bool isInsideWord = word is not null && next.Word is null;
        if (phoneCount >= PhonesToCutAtClosure && _phones[next.Segment.Phone].HasClosure && !isInsideWord)
        {
            return true;
        }

        return phoneCount == PhonesToCutAnywhere;
    }

    /// <summary>Gives a sentence its words, in the phones of the voice.</summary>
    private Utterance UtteranceOf(TimedSegment[] sentence, TimedSegment endOfSpeech, WordGuesser? guesser)
    {
        var utterance = new Utterance();
        foreach (TimedSegment[] run in Runs(sentence))
        {
            WordNote? note = run[0].Word;
            Punctuation implied = run[^1] == endOfSpeech ? Punctuation.Statement : PunctuationBefore(run[^1].Pause);

            // Without a language, each run is one word, as it was when the voice was built.
            Segment[][] words = guesser?.Words(run) ?? [Array.ConvertAll(run, phone => phone.Segment)];
            for (int index = 0; index < words.Length; index++)
            {
                bool isLast = index == words.Length - 1;
                Punctuation punctuation = isLast ? note?.Punctuation ?? implied : Punctuation.None;
                BarePhonology.AddSyllables(pack, _phones, utterance, words[index]);
                utterance.EndWord(note?.Spelling, ClassOf(note), punctuation, source: default);
            }
        }

        utterance.EndPhrase();
        return map?.Apply(utterance) ?? utterance;
    }

    private WordClass ClassOf(WordNote? note)
    {
        if (note is null)
        {
            return WordClass.Content;
        }

        return note.Class ?? pack?.Grammar.ClassOf(note.Spelling.ToLowerInvariant()) ?? WordClass.Content;
    }

    private ProsodyPlan PlanOf(TimedSegment[] sentence, Utterance utterance, ContourCutter contour)
    {
        var plan = new ProsodyPlan(utterance) { IsStraightInHertz = true };
        int phone = 0;
        int word = 0;
        foreach (TimedSegment segment in sentence)
        {
            // The phones that stand in for one share its time equally.
            int parts = map?.StandInFor(segment.Segment.Phone).Phones.Length ?? 1;
            double length = segment.Milliseconds / parts;
            for (int part = 0; part < parts; part++)
            {
                plan.Milliseconds[phone] = (float)length;
                contour.AddPhone(plan.Pitch, phone, segment.Start + (part * length), length);
                phone++;
            }

            if (phone == utterance.PhonesOf(word).End)
            {
                plan.Pauses[word] = (float)segment.Pause;
                word++;
            }
        }

        return plan;
    }
}
