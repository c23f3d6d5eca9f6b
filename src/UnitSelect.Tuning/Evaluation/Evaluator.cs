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
    private readonly MelCepstrum _cepstrum = new(voice.SampleRate);
    private readonly PitchTracker _tracker = new(
        voice.SampleRate,
        new PitchRange(
            Math.Max(PitchRange.Wide.Floor, voice.Description.Scales.MedianHertz / 2.5f),
            Math.Min(PitchRange.Wide.Ceiling, voice.Description.Scales.MedianHertz * 2.5f)
        )
    );

    /// <summary>
    /// Speaks the transcripts, or with <paramref name="labels"/> the phones and pauses in that folder.
    /// </summary>
    public EvaluatedSentence[] Evaluate(Corpus corpus, string? labels, BuildMonitor monitor)
    {
        LanguagePack? pack = labels is null ? voice.RequireLanguage() : voice.LanguagePack;
        LoadedRecording[] recordings = monitor.Sift(
            corpus.Folder,
            [
                .. RecordingLoader
                    .Load(corpus, monitor, voice.SampleRate)
                    .Select(audio =>
                        (
                            audio.IsLong ? null : audio,
                            (LeftOut?)
                                audio.LeaveOut(
                                    $"it is longer than {LoadedRecording.LongSeconds} s, too long to compare"
                                )
                        )
                    ),
            ]
        );
        LabelledCorpus? labelled = labels is null
            ? null
            : CorpusLabeller.Label(
                corpus.Folder,
                recordings,
                LabelFolder.Open(labels),
                pack,
                voice.Inventory.Phones,
                monitor
            );
        (LoadedRecording Audio, List<Utterance> Said)[] sentences = labelled is null
            ? Array.ConvertAll(recordings, recording =>
                (recording, voice.File.Guard(() => UtteranceReader.ReadAll(recording.Text, pack!)))
            )
            : Array.ConvertAll(labelled.Recordings, recording =>
                (recording.Audio, recording.Utterances(labelled.AddSyllables))
            );
        var own = new OwnRecordings(voice);
        return monitor.Sift(
            corpus.Folder,
            monitor.Map("Evaluating", sentences, sentence =>
                (
                    sentence.Said.Count == 0
                        ? null
                        : voice.File.Guard(() => Compare(sentence.Audio, sentence.Said, own.PhonesOf(sentence.Audio))),
                    (LeftOut?)sentence.Audio.LeaveOut("its text has nothing to say")
                )
            )
        );
    }

    private EvaluatedSentence Compare(LoadedRecording recording, List<Utterance> said, Range ownPhones)
    {
        var recorded = Sound.Of(recording.Samples, _cepstrum, _tracker);
        List<string> warnings = [];
        Ratio[][] tallies = Array.ConvertAll(systems, weights =>
        {
            var speaker = new UtteranceSpeaker(voice, weights, repairs: repairs);
            var samples = new ArrayBufferWriter<short>();
            List<SpokenUnit> units = [];
            speaker.Observe(units.Add);
            speaker.LeaveOut(ownPhones);
            foreach (Utterance utterance in said)
            {
                utterance.CopyTo(speaker.Utterance);
                speaker.Begin();
                while (speaker.Read(samples.GetSpan(voice.SampleRate)) is > 0 and int count)
                {
                    samples.Advance(count);
                }
            }

            warnings.AddRange(speaker.Pins?.Warnings ?? []);
            return Likeness.Tally(
                recorded,
                Sound.Of([.. samples.WrittenSpan], _cepstrum, _tracker),
                units,
                voice.SampleRate
            );
        });
        return new EvaluatedSentence(recording.Id, recording.Text, ownPhones.End.Value > 0, tallies, warnings);
    }
}
