using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Indexer.Dividing;

public sealed class LongRecordingTests : IDisposable
{
    private static readonly string[] Sentences = [.. SyntheticCorpus.Sentences(70, seed: 5).Distinct()];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AChapterIsCutIntoItsSentencesAndItsLabelsReadBack()
    {
        string corpus = Chapter(Sentences[..50], Sentences[..50], out List<Label> truth);
        Labelled aligned = Labelled.From(corpus);
        Assert.Empty(aligned.LeftOut);
        Assert.Equal(
            Sentences[..50].Select(text => text.ToLowerInvariant()),
            aligned.Recordings.Select(piece => piece.Audio.Text)
        );
        Assert.InRange(MeanError(aligned, truth), 0, 0.015);

        CliRun.Ok("align", corpus, "-o", _folder["labels"]);
        Assert.Equal(["s000.TextGrid"], Directory.GetFiles(_folder["labels"]).Select(Path.GetFileName));
        Labelled reread = Labelled.From(corpus, _folder["labels"]);
        Assert.All(reread.Recordings, piece => Assert.False(piece.IsScored));
        Assert.Equal(
            aligned.Recordings.Select(piece => piece.Audio.Text),
            reread.Recordings.Select(piece => piece.Audio.Text)
        );
        Assert.InRange(MeanError(reread, truth), 0, 0.015);
    }

    [Fact]
    public void AnIntroductionASkippedPassageAndARetakeAreFollowed()
    {
        const string Introduction = "Welcome everybody, this is volume seven.";
        string[] read = [.. Sentences[..25], Sentences[24], .. Sentences[32..]];
        Labelled aligned = Labelled.From(Chapter(Sentences, [Introduction, .. read], out _));
        Assert.Equal(
            read.Select(text => text.ToLowerInvariant()),
            aligned.Recordings.Select(piece => piece.Audio.Text)
        );
        Assert.Contains(aligned.LeftOut, fault =>
            fault.Id.StartsWith("s000@0000", StringComparison.Ordinal) && fault.Seconds > 1
        );
        Assert.Contains(aligned.LeftOut, fault =>
            fault.Detail?.StartsWith($"'{Sentences[25][..15]}", StringComparison.OrdinalIgnoreCase) == true
        );
    }

    [Fact]
    public void AChapterWhoseLabelsFitNoneOfItsTextIsLeftOut()
    {
        string corpus = Chapter(Sentences[..20], Sentences[..20], out _);
        _folder.Write("labels/s000.lab", "#\n0.5 1 pau\n2 1 zh\n");
        Assert.Contains(
            "the speech does not match its text",
            Assert.Throws<InputException>(() => Labelled.From(corpus, _folder["labels"])).Message
        );
    }

    [Fact]
    public void TextThatTheLabelsOfAChapterLackIsReported()
    {
        string corpus = Chapter([.. Sentences[..20], "Nobody read this."], Sentences[..20], out List<Label> truth);
        _folder.Write("labels/s000.TextGrid", TextGridWriter.Format(truth[^1].End, ("phones", truth)));
        LeftOut fault = Assert.Single(Labelled.From(corpus, _folder["labels"]).LeftOut);
        Assert.Equal("part of its text was not heard ('nobody read this.')", fault.Explanation);
    }

    private static double MeanError(Labelled labelled, List<Label> truth)
    {
        double[] ends =
        [
            .. labelled.Recordings.SelectMany(piece =>
                piece
                    .Phones.Where(phone => phone.Phone != PhoneSet.Pause)
                    .Select(phone => piece.Audio.Source.Start + phone.End)
            ),
        ];
        return truth.Average(phone => ends.Min(end => Math.Abs(end - phone.End)));
    }

    private string Chapter(string[] written, string[] said, out List<Label> truth)
    {
        List<short> samples = [];
        truth = [];
        foreach ((int i, string text) in said.Index())
        {
            var speaker = new FormantSpeaker(text, i);
            double start = (double)samples.Count / FormantSpeaker.Rate;
            truth.AddRange(
                speaker.Phones.Select(phone => phone with { Start = start + phone.Start, End = start + phone.End })
            );
            samples.AddRange(speaker.Samples);
        }

        return SyntheticCorpus.Write(_folder["corpus"], [string.Join(' ', written)], (_, _) => [.. samples]);
    }
}
