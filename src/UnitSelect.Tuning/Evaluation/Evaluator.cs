using System.Buffers;
using UnitSelect.Dsp;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Decoding;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Segmenting;
using UnitSelect.Indexer.Takes;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>
/// One recording's <see cref="Likeness"/> tally under each set of weights, and the pins that did not fit its words.
/// </summary>
internal sealed record EvaluatedSentence(
    string Id,
    string Text,
    bool IsInVoice,
    Ratio[][] Tallies,
    IReadOnlyList<string> Warnings
);

/// <summary>
/// Speaks what was said in recordings, and compares the result with them. A recording never supplies its own units.
/// </summary>
internal sealed class Evaluator(Voice voice, Weights[] systems, FittedRepairs? repairs)
{
    // Pitch is looked for within this factor of the speaker's median.
    private const float PitchSpread = 2.5f;

    private readonly MelCepstrum _cepstrum = new(voice.SampleRate);
    private readonly PitchTracker _tracker = new(voice.SampleRate, RangeAround(voice.Description.Scales.MedianHertz));

    /// <summary>
    /// Speaks the transcripts, or with <paramref name="labels"/> the phones and pauses in that folder.
    /// </summary>
    public EvaluatedSentence[] Evaluate(Corpus corpus, string? labels, BuildMonitor monitor)
    {
        LanguagePack? pack = labels is null ? voice.RequireLanguage() : voice.LanguagePack;
        LoadedRecording[] recordings = Load(corpus, monitor);
        Sentence[] sentences = labels is null
            ? FromTranscripts(recordings, pack!)
            : FromLabels(corpus, recordings, labels, pack, monitor);
        var own = new OwnRecordings(voice);
        (EvaluatedSentence?, LeftOut?) Outcome(Sentence sentence)
        {
            if (sentence.Said.Count == 0)
            {
                return (null, sentence.Audio.LeaveOut("its text has nothing to say"));
            }

            return (voice.File.Guard(() => Compare(sentence, own.PhonesOf(sentence.Audio))), null);
        }

        return monitor.Sift(corpus.Folder, monitor.Map("Evaluating", sentences, Outcome));
    }

    private static PitchRange RangeAround(float medianHertz) =>
        new(
            Math.Max(PitchRange.Wide.Floor, medianHertz / PitchSpread),
            Math.Min(PitchRange.Wide.Ceiling, medianHertz * PitchSpread)
        );

    private static (LoadedRecording?, LeftOut?) UnlessTooLong(LoadedRecording audio) =>
        audio.IsLong
            ? (null, audio.LeaveOut($"it is longer than {LoadedRecording.LongSeconds} s, too long to compare"))
            : (audio, null);

    private LoadedRecording[] Load(Corpus corpus, BuildMonitor monitor)
    {
        var outcomes = RecordingLoader.Load(corpus, monitor, voice.SampleRate).Select(UnlessTooLong);
        return monitor.Sift<LoadedRecording>(corpus.Folder, [.. outcomes]);
    }

    private Sentence[] FromTranscripts(LoadedRecording[] recordings, LanguagePack pack)
    {
        List<Utterance> Read(string text) => voice.File.Guard(() => UtteranceReader.ReadAll(text, pack));
        return Array.ConvertAll(recordings, recording => new Sentence(recording, Read(recording.Text)));
    }

    private Sentence[] FromLabels(
        Corpus corpus,
        LoadedRecording[] recordings,
        string labels,
        LanguagePack? pack,
        BuildMonitor monitor
    )
    {
        LabelledCorpus labelled = CorpusLabeller.Label(
            corpus.Folder,
            recordings,
            LabelFolder.Open(labels),
            pack,
            voice.Inventory.Phones,
            monitor
        );
        return
        [
            .. labelled.Recordings.Select(each => new Sentence(each.Audio, each.Utterances(labelled.AddSyllables))),
        ];
    }

    /// <param name="ownPhones">Where the voice holds this recording. The range is empty if it does not.</param>
    private EvaluatedSentence Compare(Sentence sentence, Range ownPhones)
    {
        LoadedRecording recording = sentence.Audio;
        var recorded = Sound.Of(recording.Samples, _cepstrum, _tracker);
        List<Ratio[]> tallies = [];
        List<string> warnings = [];
        foreach (Weights weights in systems)
        {
            var speaker = new UtteranceSpeaker(voice, weights, repairs: repairs);
            List<SpokenUnit> units = [];
            speaker.Observe(units.Add);
            speaker.LeaveOut(ownPhones);
            var synthetic = Sound.Of(Speak(speaker, sentence.Said), _cepstrum, _tracker);
            tallies.Add(Likeness.Tally(recorded, synthetic, units, voice.SampleRate));
            warnings.AddRange(speaker.Pins?.Warnings ?? []);
        }

        bool isInVoice = ownPhones.End.Value > 0;
        return new EvaluatedSentence(recording.Id, recording.Text, isInVoice, [.. tallies], warnings);
    }

    private short[] Speak(UtteranceSpeaker speaker, List<Utterance> utterances)
    {
        var samples = new ArrayBufferWriter<short>();
        foreach (Utterance utterance in utterances)
        {
            utterance.CopyTo(speaker.Utterance);
            speaker.Begin();
            int count;
            do
            {
                count = speaker.Read(samples.GetSpan(voice.SampleRate));
                samples.Advance(count);
            } while (count > 0);
        }

        return [.. samples.WrittenSpan];
    }

    /// <summary>A recording, and what is said in it.</summary>
    private sealed record Sentence(LoadedRecording Audio, List<Utterance> Said);
}
