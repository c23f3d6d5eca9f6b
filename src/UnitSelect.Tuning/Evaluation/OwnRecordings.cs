using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Loading;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>Recognises the recordings that a voice was built from. The sound must match as well as the id, since corpora reuse ids. Immutable.</summary>
internal sealed class OwnRecordings(Voice voice)
{
    private const int Block = 64;
    private const double LeastCorrelation = 0.7;

    private readonly ILookup<string, int> _byId = Enumerable.Range(0, voice.Inventory.RecordingCount).ToLookup(voice.Inventory.RecordingName);

    /// <summary>Empty if the voice does not hold it.</summary>
    public Range PhonesOf(LoadedRecording recording) =>
        _byId[recording.Id].Where(own => Math.Abs(Correlation(own, recording.Samples)) > LeastCorrelation).Select(voice.Inventory.RecordingPhones).FirstOrDefault();

    // Only over units that can be chosen: a compact voice of release 1.0 has no audio for the rest.
    private double Correlation(int own, short[] samples)
    {
        Inventory inventory = voice.Inventory;
        AudioCursor audio = voice.OpenAudio();
        Range phones = inventory.RecordingPhones(own);
        long origin = inventory.Recording(own).Origin;
        double product = 0, storedEnergy = 0, givenEnergy = 0;
        for (int unit = 2 * phones.Start.Value; unit < 2 * phones.End.Value; unit++)
        {
            for (long at = inventory.Cuts[unit].Sample; inventory.Units[unit].Slot != Unit.NoSlot && at + Block <= inventory.Cuts[unit + 1].Sample; at += Block)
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
