using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Units;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.VoiceFiles;

/// <summary>
/// Recognises the recordings that a voice was built from. The sound must match as well as the id, since corpora reuse
/// ids. Immutable.
/// </summary>
internal sealed class OwnRecordings(Voice voice)
{
    private const int Block = 64;
    private const double LeastCorrelation = 0.7;
    private const int FilesToCompare = 5;

    private readonly ILookup<string, int> _byId = Enumerable
        .Range(0, voice.Inventory.RecordingCount)
        .ToLookup(voice.Inventory.RecordingName);

    /// <summary>Empty if the voice does not hold it.</summary>
    public Range PhonesOf(LoadedRecording recording) =>
        _byId[recording.Id]
            .Where(own => Math.Abs(Correlation(own, recording.Samples)) > LeastCorrelation)
            .Select(voice.Inventory.RecordingPhones)
            .FirstOrDefault();

    /// <summary>
    /// One of the audio files that the voice holds, if it holds most of those that have one of its names.
    /// </summary>
    public string? OneOf(IEnumerable<string> paths)
    {
        ILookup<string, int> byFileName = _byId
            .SelectMany(same => same, (same, own) => (same.Key, own))
            .ToLookup(pair => AudioFiles.FileName(pair.Key), pair => pair.own);
        IEnumerable<int> Namesakes(string path) => byFileName[RecordingFiles.IdOf(Path.GetFileName(path))];
        string[] named = [.. paths.Where(path => Namesakes(path).Any())];
        string[] sample = [.. named.Where((_, i) => i % (1 + (named.Length / FilesToCompare)) == 0)];
        string[] held = Array.FindAll(sample, path => IsOneOf(path, Namesakes(path)));
        return 2 * held.Length > sample.Length ? held[0] : null;
    }

    /// <summary>
    /// Whether the corpus has most of the voice's recordings. The pieces of a long one count by name alone.
    /// </summary>
    public bool AreMostlyIn(Corpus corpus)
    {
        HashSet<string> ids = [.. corpus.Recordings.Select(recording => recording.FileId)];
        int shared = _byId.Count(same =>
            ids.Contains(same.Key) || ids.Contains(same.Key[..Math.Max(0, same.Key.LastIndexOf('@'))])
        );
        string[] whole =
        [
            .. corpus
                .Recordings.Where(recording => _byId.Contains(recording.FileId))
                .Select(recording => recording.AudioPath),
        ];
        return 2 * shared >= _byId.Count && (whole.Length == 0 || OneOf(whole) is not null);
    }

    private bool IsOneOf(string path, IEnumerable<int> candidates)
    {
        try
        {
            AudioClip clip = AudioReader.Read(path);
            float[] signal =
                clip.SampleRate == voice.SampleRate
                    ? clip.Samples
                    : new Resampler(clip.SampleRate, voice.SampleRate).Convert(clip.Samples);
            short[] samples = new short[signal.Length];
            Pcm16.FromFloat(signal, samples);
            return candidates.Any(own => Math.Abs(Correlation(own, samples)) > LeastCorrelation);
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Only over units that can be chosen: a compact voice of release 1.0 has no audio for the rest.
    private double Correlation(int own, short[] samples)
    {
        Inventory inventory = voice.Inventory;
        AudioCursor audio = voice.OpenAudio();
        Range phones = inventory.RecordingPhones(own);
        long origin = inventory.Recording(own).Origin;
        double product = 0,
            storedEnergy = 0,
            givenEnergy = 0;
        for (int unit = 2 * phones.Start.Value; unit < 2 * phones.End.Value; unit++)
        {
            for (
                long at = inventory.Cuts[unit].Sample;
                inventory.Units[unit].Slot != Unit.NoSlot && at + Block <= inventory.Cuts[unit + 1].Sample;
                at += Block
            )
            {
                ReadOnlySpan<short> stored = audio.Read(at, Block);
                for (int i = 0; i < Block; i++)
                {
                    double given = (ulong)(at - origin + i) < (ulong)samples.Length ? samples[at - origin + i] : 0;
                    product += given * stored[i];
                    storedEnergy += stored[i] * stored[i];
                    givenEnergy += given * given;
                }
            }
        }

        return product / Math.Sqrt(storedEnergy * givenEnergy);
    }
}
