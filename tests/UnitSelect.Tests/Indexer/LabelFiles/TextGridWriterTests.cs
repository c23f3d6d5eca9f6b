using System.Globalization;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.LabelFiles;

public sealed class TextGridWriterTests
{
    private static readonly Label[] Words = [new("say \"é\"", 0.1, 0.1 + 0.2)];
    private static readonly Label[] Phones =
    [
        new("ʃ", 0.00005, 0.5),
        new("none", 0.5, 0.5),
        new("early", 0.4, 0.75),
        new("long", 1, 9),
    ];

    [SkippableFact]
    public void PraatSeesTiersThatCoverTheRecordingOnce()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.TextGrid", TextGridWriter.Format(1.5, ("words", Words), ("phones", Phones), ("empty", [])));
        string script = folder.Write(
            "list.praat",
            """
            Read from file: "a.TextGrid"
            tiers = Get number of tiers
            for tier to tiers
                name$ = Get tier name: tier
                count = Get number of intervals: tier
                for interval to count
                    finish = Get end time of interval: tier, interval
                    label$ = Get label of interval: tier, interval
                    appendInfo: name$, " ", finish, " [", label$, "]|"
                endfor
            endfor
            """
        );

        Assert.Equal(
            "words 0.1 []|words 0.3 [say \"é\"]|words 1.5 []|"
                + "phones 5e-05 []|phones 0.5 [ʃ]|phones 0.75 [early]|phones 1 []|phones 1.5 [long]|empty 1.5 []|",
            Outside.Run("praat", "--no-pref-files", "--run", script).Trim()
        );
    }

    [Fact]
    public void LabelsReadBackWhereTheDecimalSignIsAComma()
    {
        using var folder = new TemporaryFolder();
        CultureInfo original = CultureInfo.CurrentCulture,
            commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;
        try
        {
            folder.Write("a.TextGrid", TextGridWriter.Format(1.5, ("phones", Words)));
            Assert.Equal(
                [new("", 0, 0.1), new("say \"é\"", 0.1, 0.3), new("", 0.3, 1.5)],
                LabelFolder.Open(folder.Root).Find("a")!.Phones
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
