using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Training;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Training;

[Collection(nameof(TestVoice))]
public sealed class PredictorTrainerTests(TestVoice test)
{
    private readonly UnitSounds _sounds = UnitSounds.Of(test.Voice.Inventory);

    [Fact]
    public void ItBeatsPhoneAveragesOnUnseenRecordings()
    {
        int seen = test.Voice.Inventory.RecordingPhones(test.Sentences.Count - 12).Start.Value;
        Predictor trained = Train(_sounds, seen);
        int[] unseen = [.. Enumerable.Range(seen, _sounds.Contexts.Length - seen).Where(_sounds.IsWhole)];
        ILookup<byte, byte[]> examples = Enumerable
            .Range(0, seen)
            .Where(_sounds.IsWhole)
            .ToLookup(phone => test.Voice.Inventory.PhoneOf(2 * phone), phone => _sounds.Features[2 * phone]!);
        float Predicted(int phone, int feature)
        {
            float[] acoustics = new float[PhoneAcoustics.Length];
            trained.Predict(_sounds.Contexts[phone], acoustics);
            return acoustics[feature];
        }

        Assert.All([UnitFeatures.Spectrum, UnitFeatures.Power, UnitFeatures.Pitch, UnitFeatures.Duration], feature =>
        {
            double Error(Func<int, double> guess) =>
                unseen.Average(phone => Math.Pow(guess(phone) - _sounds.Features[2 * phone]![feature], 2));
            Assert.InRange(
                Error(phone => Predicted(phone, feature))
                    / Error(phone =>
                        examples[test.Voice.Inventory.PhoneOf(2 * phone)].Average(codes => codes[feature])
                    ),
                0,
                0.9
            );
        });
    }

    [Fact]
    public void ItStepsAsideOnNoise()
    {
        var random = new Random(1);
        byte[]?[] noise =
        [
            .. _sounds.Features.Select(codes =>
                codes?.Select((_, i) => (byte)(i == UnitFeatures.Flaw ? 0 : random.Next(100, 156))).ToArray()
            ),
        ];
        Assert.Equal(0, Train(_sounds with { Features = noise }, int.MaxValue).NetworkCount);
    }

    [Fact]
    public void ItStepsAsideOnTooLittleSpeech() => Assert.Equal(0, Train(_sounds, 100).NetworkCount);

    private Predictor Train(UnitSounds sounds, int phones) =>
        new(
            PredictorTrainer.Train(
                sounds,
                test.Voice.Inventory.Phones,
                phone => phone < phones,
                BuildMonitor.Silent(2)
            ),
            test.Voice.Inventory.Phones.Count
        );
}
