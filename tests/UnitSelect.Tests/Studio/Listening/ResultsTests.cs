using System.Text;
using UnitSelect.Studio.Listening;
using UnitSelect.Studio.Listening.Results;

namespace UnitSelect.Tests.Studio.Listening;

// The expected values come from integrating Student's density, and from solving the score test's equation by bisection.
public class ResultsTests
{
    private const double Tolerance = 0.001;

    private static readonly ListeningTest Test = new(
        "",
        default,
        0,
        ["One.", "Two."],
        [new("x", "", "", ""), new("y", "", "", ""), new("z", "", "", "")],
        ["take"],
        []
    );

    [Theory]
    [InlineData(1, 12.7062)]
    [InlineData(2, 4.3027)]
    [InlineData(3, 3.1824)]
    [InlineData(4, 2.7764)]
    [InlineData(7, 2.3646)]
    [InlineData(30, 2.0423)]
    [InlineData(199, 1.972)]
    public void StudentsQuantilesAreRight(int freedom, double expected) =>
        Assert.Equal(expected, Estimate.CriticalT(freedom), Tolerance);

    [Fact]
    public void AMeanCountsEachListenerOnceHoweverOftenTheyAnswer()
    {
        double[][] scores =
        [
            [4, 5, 3, 4],
            [3, 3, 2],
            [],
            [4, 4, 4, 5],
            [2, 3],
            [3, 4, 4, 3],
        ];
        var estimate = Estimate.OfMean(scores, 1, 5);

        AssertNear(3.3833, 2.4138, 4.3529, estimate);
        Assert.Equal((5, 17), (estimate.Listeners, estimate.Answers));
        AssertNear(3.3833, 2.4138, 4.3529, Estimate.OfMean(scores.Select(own => own.Concat(own).Concat(own)), 1, 5));
    }

    [Theory]
    [InlineData("1110 1111 1000 1101 0110", 0.65, 0.3076, 0.8859)]
    [InlineData("1100 1100 1100 1100 1100", 0.5, 0.2363, 0.7637)]
    [InlineData("1111 1111 1111 1111 1111", 1, 0.3934, 1)]
    [InlineData("0000 0000 0000 0000 0000", 0, 0, 0.6066)]
    [InlineData("1110", 0.75, double.NaN, double.NaN)]
    [InlineData("1111", 1, double.NaN, double.NaN)]
    [InlineData("", double.NaN, double.NaN, double.NaN)]
    public void SharesHaveWilsonsInterval(string choices, double share, double low, double high) =>
        AssertNear(
            share,
            low,
            high,
            Estimate.OfShare(choices.Split(' ').Select(own => own.Select(choice => choice == '1')))
        );

    [Fact]
    public void AnswersGoToTheirSystemsWhicheverTheSide()
    {
        Listener first = Answered(
            "L1",
            ([0], "511"),
            ([3], "411"),
            ([1], "211"),
            ([6], "543"),
            ([0, 1], "a"),
            ([4, 3], "b"),
            ([2, 0], "a")
        );
        Listener second = Answered("L2", ([3], "311"), ([4], "411"), ([1, 0], "a"), ([3, 4], "none"));
        var results = new TestResults(Test, [first, second]);

        Assert.Equal([3.75, 3, double.NaN, 5], Enumerable.Range(0, 4).Select(system => results.Score(system, 0).Mean));
        Assert.Equal((1, 2), (results.Difference(0, 1, 0).Mean, results.Difference(0, 1, 0).Answers));
        Assert.Equal(
            [0.5, 0.25, 0.25],
            new int?[] { 0, null, 1 }.Select(winner => results.Preference(0, 1, winner).Mean)
        );
        Assert.Equal((1, 1), (results.Preference(0, 2, 2).Mean, results.Preference(0, 2, 2).Listeners));
        Assert.Equal((4, double.NaN), (results.NaturalScore(0), results.NaturalScore(1)));
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("+1", "\"'+1\"")]
    [InlineData("-1", "\"'-1\"")]
    [InlineData("\t@A1", "\"'\t@A1\"")]
    [InlineData("L1;=1+1", "\"L1;'=1+1\"")]
    [InlineData("L-1, \"Ä\"; b", "\"L-1, \"\"Ä\"\"; b\"")]
    public void CsvCellsAreQuotedAndNeverFormulas(string name, string cell)
    {
        byte[] csv = RatingsCsv.Format(Test, [Answered(name, ([0], "123"))]);

        Assert.Equal(Encoding.UTF8.GetPreamble(), csv[..3]);
        Assert.Equal(
            $"{cell},1,1970-01-01T00:00:00Z,rating,\"One.\",\"x\",1,2,3,,,",
            Encoding.UTF8.GetString(csv).Split("\r\n")[1]
        );
    }

    private static void AssertNear(double mean, double low, double high, Estimate estimate)
    {
        Assert.Equal(mean, estimate.Mean, Tolerance);
        Assert.Equal(low, estimate.Low, Tolerance);
        Assert.Equal(high, estimate.High, Tolerance);
    }

    // An answer is three digits for a rating, or a choice.
    private static Listener Answered(string name, params (int[] Samples, string Answer)[] steps)
    {
        var listener = new Listener(name, [.. steps.Select(step => step.Samples)]);
        listener.Answers.AddRange(
            steps.Select(
                (step, index) =>
                    step.Samples.Length == 1
                        ? new Answer(
                            index + 1,
                            [.. step.Answer.Select(digit => digit - '0')],
                            null,
                            DateTimeOffset.UnixEpoch
                        )
                        : new Answer(index + 1, [], step.Answer, DateTimeOffset.UnixEpoch)
            )
        );
        return listener;
    }
}
