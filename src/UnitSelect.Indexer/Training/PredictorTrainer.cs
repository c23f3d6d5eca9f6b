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
    private const int KeptBack = 20;
    private const int RunLength = 32;
    private const int FewestUnseen = 30;

    /// <summary>Learns from the phones that <paramref name="isUsed"/> accepts.</summary>
    public static byte[] Train(UnitSounds sounds, PhoneSet phones, Func<int, bool> isUsed, BuildMonitor monitor)
    {
        Example[] examples = Examples.Of(sounds, Enumerable.Range(0, sounds.Contexts.Length).Where(isUsed));
        var averages = new PhoneAverages(examples, phones.Count);
        ILookup<bool, Example> split = examples
            .Index()
            .ToLookup(pair => pair.Index / RunLength % KeptBack == KeptBack - 1, pair => pair.Item);
        Example[] seen = [.. split[false]],
            unseen = [.. split[true]];
        NetworkPlan[] plans = unseen.Length < FewestUnseen ? [] : Plans();
        var basis = new InputBasis(phones);
        byte[][] networks = monitor.Map(null, plans, plan =>
            new NetworkTrainer(plan, averages, basis).Train(
                seen,
                unseen,
                share => monitor.Progress(Stage, ReferenceEquals(plan, plans[0]) ? share : 0),
                monitor.Parallel.CancellationToken
            )
        );
        monitor.Progress(Stage, 1);
        return [.. MemoryMarshal.AsBytes(averages.Table.AsSpan()), .. networks.SelectMany(network => network)];
    }

    /// <summary>
    /// Prosody depends on other inputs than the spectrum does, and is noisier, so it has a network of its own.
    /// </summary>
    public static NetworkPlan[] Plans()
    {
        static int[] OfBothHalves(int first, int end) =>
            [.. Enumerable.Range(first, end - first), .. Enumerable.Range(UnitFeatures.Count + first, end - first)];
        return
        [
            new(
                [
                    .. OfBothHalves(UnitFeatures.Spectrum, UnitFeatures.Pitch),
                    .. Enumerable.Range(PhoneAcoustics.Change, 2 * PhoneAcoustics.ChangesPerHalf),
                ],
                First: 256,
                Second: 256,
                Dropout: 0.2f,
                WeightDecay: 0.2f,
                Contrast: 1.1f
            ),
            new(
                OfBothHalves(UnitFeatures.Pitch, UnitFeatures.Flaw),
                First: 160,
                Second: 64,
                Dropout: 0.35f,
                WeightDecay: 0.4f,
                Contrast: 1
            ),
        ];
    }
}
