using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Costs;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine.Costs;

/// <summary>A context is written in the order of speech, with _ for the phone itself.</summary>
public sealed class ContextScoreTests
{
    [Theory]
    [InlineData("ae _", 2.98)]
    [InlineData("_ ih", 9.98)]
    [InlineData("_ ih s", 11.47)]
    [InlineData("_ ih n", 9.97)]
    public void TheExampleOfTheReportScoresAsPrinted(string unit, double points) =>
        Assert.Equal(points, Score("ae _ ih t", unit), 1e-4);

    [Theory]
    [InlineData("s t k _ p t s", "s t k _ p t s", 25 + 7 - 0.07)]
    [InlineData("s t k _ p t s", "z t k _ p t z", 15.5 + 5.5 - 0.07)]
    [InlineData("s t k _ p t s", "z d k _ p d z", 12 + 4 - 0.07)]
    [InlineData("s t k _ p t s", "s d g _ b d s", 6 + 1.5 + 0.05 + 0.05 - 0.07)]
    [InlineData("s t k _ p t s", "s t aa _ aa t s", -0.07)]
    [InlineData("s t k _ p t s", "s aa k _ p aa s", 10 + 3 - 0.07)]
    [InlineData("_", "_", 100)]
    [InlineData("_", "_ t", -100)]
    [InlineData("_ p t s", "k _ p t s", -100)]
    [InlineData("_ p t s", "_ p t s", 30 + 15 - 0.04)]
    [InlineData("_ p t s", "_ p d z", 30 + 10 + 3.5 + 0.5 - 0.04)]
    [InlineData("_ p t s", "_ b d z", 30 + 4.5 + 1.5 + 0.5 - 0.04)]
    [InlineData("_ p t s", "_ aa", 30 + 1 - 0.02)]
    [InlineData("s t k _", "s t k _ p", -100)]
    [InlineData("s t k _", "s t k _", 30 + 25 - 0.04)]
    [InlineData("s t k _", "z t k _", 30 + 15.5 - 0.04)]
    [InlineData("s t k _", "_", 30 - 0.01)]
    public void EachBranchOfTheAppendixGivesItsPoints(string wanted, string unit, double points) =>
        Assert.Equal(points, Score(wanted, unit), 1e-4);

    private static float Score(string wanted, string unit) =>
        new ContextScore(English.Pack.Phones).Of(Parse(wanted), Parse(unit));

    private static Neighbours Parse(string context)
    {
        static Side SideOf(IEnumerable<string> names)
        {
            byte[] phones =
            [
                .. names.Select(name =>
                    English.Pack.Phones.TryFind(name, out byte id) ? id : throw new ArgumentException(name)
                ),
                PhoneSet.Pause,
                PhoneSet.Pause,
                PhoneSet.Pause,
            ];
            return new Side(phones[0], phones[1], phones[2]);
        }

        string[] names = context.Split(' ');
        return new Neighbours(
            SideOf(names.TakeWhile(name => name != "_").Reverse()),
            SideOf(names.SkipWhile(name => name != "_").Skip(1))
        );
    }
}
