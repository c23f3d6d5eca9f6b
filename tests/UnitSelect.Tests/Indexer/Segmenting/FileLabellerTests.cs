using UnitSelect.Indexer;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Indexer.Segmenting;

public sealed class FileLabellerTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("0.2 1 pau\n0.3 1 tcl\n0.35 1 t\n0.5 1 a", "t 0.20-0.35, a 0.35-0.50")]
    [InlineData("0.2 1 cl\n0.35 1 t\n0.5 1 a", "t 0.20-0.35, a 0.35-0.50")]
    [InlineData(
        "0.2 1 pau\n0.3 1 a\n0.35 1 tcl\n0.6 1 pau\n0.7 1 t\n0.8 1 a",
        "a 0.20-0.30, t 0.30-0.35, t 0.60-0.70, a 0.70-0.80"
    )]
    public void OnlyAClosureAndTheReleaseRightAfterItBecomeOnePhone(string labels, string expected)
    {
        _folder.Write("pack/pack.txt", "tag = qaa\nletters = at\nvowels = a\n");
        _folder.Write("pack/phones.txt", "[phones]\na a vowel voiced\nt t plosive\n[aliases]\npau = cl\nt = tcl\n");
        _folder.Write("pack/lexicon.txt", "a. a1\nt. t a1\nat a1 t\nta t a1\n");
        _folder.Write("labels/s000.lab", $"#\n{labels}\n");
        string corpus = SyntheticCorpus.Write(_folder["corpus"], ["At ta."], (_, _) =>
            new FormantSpeaker("Five keys.", 1).Samples
        );

        LabelledCorpus labelled = VoiceBuilder.Label(
            CorpusReader.Read(corpus),
            new CorpusOptions(_folder["pack"], Labels: _folder["labels"]),
            BuildMonitor.Silent(1)
        );
        IEnumerable<AlignedPhone> speech = Assert
            .Single(labelled.Recordings)
            .Phones.Where(phone => phone.Phone != PhoneSet.Pause);
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                speech.Select(phone =>
                    FormattableString.Invariant($"{labelled.Phones[phone.Phone].Name} {phone.Start:F2}-{phone.End:F2}")
                )
            )
        );
    }
}
