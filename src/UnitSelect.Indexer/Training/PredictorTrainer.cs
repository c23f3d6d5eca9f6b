using System.Runtime.InteropServices;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Training;

/// <summary>
/// Trains a <see cref="Predictor"/> on a voice's own units. The result is the same at any thread count.
/// </summary>
internal static class PredictorTrainer
{
    private const string Stage = "Training";

    // One run of phones in this many is kept back, to see how far the networks generalise.
    private const int RunsPerUnseenRun = 20;
    private const int PhonesPerRun = 32;

    // With fewer phones than this to check on, no network is trained.
    private const int FewestUnseen = 30;

    /// <summary>Learns from the phones that <paramref name="isUsed"/> accepts.</summary>
    public static byte[] Train(UnitSounds sounds, PhoneSet phones, Func<int, bool> isUsed, BuildMonitor monitor)
    {
        Example[] examples = Examples.Of(sounds, Enumerable.Range(0, sounds.Contexts.Length).Where(isUsed));
        var averages = new PhoneAverages(examples, phones.Count);
        Example[] seen = [.. examples.Where((_, index) => !IsKeptBack(index))];
        Example[] unseen = [.. examples.Where((_, index) => IsKeptBack(index))];
        NetworkPlan[] plans = unseen.Length < FewestUnseen ? [] : Plans();
        var basis = new InputBasis(phones);
        byte[] TrainNetwork(NetworkPlan plan)
        {
            // The first network is the largest, so its progress stands for that of all.
            bool isLargest = ReferenceEquals(plan, plans[0]);
            void Report(double share) => monitor.Progress(Stage, isLargest ? share : 0);
            var trainer = new PerceptronFitter(plan, averages, basis);
            return trainer.Train(seen, unseen, Report, monitor.Parallel.CancellationToken);
        }

        byte[][] networks = monitor.Map(null, plans, TrainNetwork);
        monitor.Progress(Stage, 1);
        return [.. MemoryMarshal.AsBytes(averages.Table.AsSpan()), .. networks.SelectMany(network => network)];
    }

    /// <summary>
    /// Prosody depends on other inputs than the spectrum does, and is noisier, so it has a network of its own.
    /// </summary>
    public static NetworkPlan[] Plans()
    {
        int[] sound = OfBothHalves(UnitFeatures.Spectrum, UnitFeatures.Pitch);
        int[] changes = [.. Enumerable.Range(PhoneAcoustics.Change, 2 * PhoneAcoustics.ChangesPerHalf)];
        int[] prosody = OfBothHalves(UnitFeatures.Pitch, UnitFeatures.Flaw);
        return
        [
            new([.. sound, .. changes], First: 256, Second: 256, Dropout: 0.2f, WeightDecay: 0.2f, Contrast: 1.1f),
            new(prosody, First: 160, Second: 64, Dropout: 0.35f, WeightDecay: 0.4f, Contrast: 1),
        ];
    }

    private static bool IsKeptBack(int example) => example / PhonesPerRun % RunsPerUnseenRun == RunsPerUnseenRun - 1;

    /// <summary>The indexes of the features from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    private static int[] OfBothHalves(int first, int end) =>
        [.. Enumerable.Range(first, end - first), .. Enumerable.Range(UnitFeatures.Count + first, end - first)];
}
