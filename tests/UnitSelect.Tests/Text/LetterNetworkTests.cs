using System.Runtime.InteropServices;
using UnitSelect.Learning.LetterToSound;
using UnitSelect.Tests.Support;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Storage;

namespace UnitSelect.Tests.Text;

public sealed class LetterNetworkTests
{
    private static readonly ILookup<bool, WordEntry> IsHeldOut = HarmonicWords()
        .ToLookup(entry => GraphoneScore.IsHeldOut(entry.Word, 20));
    private static readonly byte[] Image = GraphoneTrainer.Train([.. IsHeldOut[false]]);

    [Fact]
    public void TheNetworkLearnsWhatIsTooFarAwayForTheNgram()
    {
        var alone = GraphoneScore.Of(
            new GraphoneModel(GraphoneTrainer.Train([.. IsHeldOut[false]], withNetwork: false)),
            IsHeldOut[true]
        );
        var both = GraphoneScore.Of(GraphoneModel.Read(Image, "model"), IsHeldOut[true]);
        Assert.True(alone.Right < 0.75 * alone.Words && both.Right > 0.95 * both.Words, $"{alone} {both}");
    }

    [Fact]
    public void TrainingIsDeterministic() => Assert.Equal(Image, GraphoneTrainer.Train([.. IsHeldOut[false]]));

    [Fact]
    public void AWarmDecoderAllocatesNothing()
    {
        var decoder = new GraphoneDecoder(new GraphoneModel(Image));
        decoder.Decode("itkstkstka");
        long before = GC.GetAllocatedBytesForCurrentThread();
        int phones = decoder.Decode("itkstkstka").Length;
        Assert.Equal((before, 10), (GC.GetAllocatedBytesForCurrentThread(), phones));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(float.MinValue)]
    public void AnyWeightsGiveAReading(float weight)
    {
        byte[] image = [.. Image];
        MemoryMarshal
            .Cast<byte, float>(image.AsSpan())[^new GraphoneModel(Image).NetworkWeights.Span.Length..]
            .Fill(weight);
        Assert.Equal(4, new GraphoneDecoder(GraphoneModel.Read(image, "model")).Decode("itka").Length);
    }

    [Fact]
    public void ADamagedModelFailsAsDamageOrSaysABoundedAmount() => Fuzz.Run(200, (_, random) =>
        {
            // Damage to the weights is harmless, so it is aimed at what comes before them.
            byte[] image = [.. Image],
                front = Image[..^(sizeof(float) * new GraphoneModel(Image).NetworkWeights.Span.Length)];
            Fuzz.DamageImage(front, random);
            front.CopyTo(image, 0);
            Exception? failure = Record.Exception(() =>
                Assert.InRange(new GraphoneDecoder(new GraphoneModel(image)).Decode("itksa").Length, 0, 1000)
            );
            Assert.True(
                failure is null || ImageReader.IsDamage(failure) || ImageReader.IsOutOfBounds(failure),
                failure?.ToString()
            );
        });

    /// <summary>The last vowel is e if the first, nine letters before, is i.</summary>
    private static List<WordEntry> HarmonicWords()
    {
        var random = new Random(1);
        IEnumerable<string> stems = Enumerable
            .Range(0, 420)
            .Select(index => "iu"[index % 2] + new string(random.GetItems(['t', 'k', 's'], 8)))
            .Distinct();
        return WordList.SplitIpa(
            WordList.Parse(
                string.Concat(stems.Select(stem => $"{stem}a\t{stem}{(stem[0] == 'i' ? 'e' : 'a')}\n")),
                "list"
            )
        );
    }
}
