using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;
using Xunit.Abstractions;

namespace UnitSelect.Tests.Indexer.Aligning;

public sealed class RealSpeechAlignmentTests(ITestOutputHelper output)
{
    // The phones of festvox-ru, and those that the English digits add.
    private static readonly PhoneSet Phones = new(
        new (PhoneFeatures Features, string Names)[]
        {
            (PhoneFeatures.Vowel, "ii yy uu ee oo aa a e i y u ae ay ur ah ao eh ey ih iy ow uw"),
            (PhoneFeatures.Plosive, "p pp t tt k kk"),
            (PhoneFeatures.Plosive | PhoneFeatures.Voiced, "b bb d dd g gg"),
            (PhoneFeatures.Affricate, "c ch"),
            (PhoneFeatures.Fricative, "f ff s ss sh sch h hh th"),
            (PhoneFeatures.Fricative | PhoneFeatures.Voiced, "v vv z zz zh"),
            (PhoneFeatures.Nasal, "m mm n nn"),
            (PhoneFeatures.Lateral, "l ll"),
            (PhoneFeatures.Rhotic, "r rr"),
            (PhoneFeatures.Glide, "j w"),
        }.SelectMany(group => group.Names.Split(' ').Select(name => new Phone(name, name, group.Features)))
    );

    [SkippableFact]
    public void BoundariesAgreeWithTheRussianLabels() =>
        CompareWithRussianLabels(
            Environment.GetEnvironmentVariable("UNITSELECT_WHOLE_CORPUS") is null ? 70 : int.MaxValue,
            within20: 83,
            within50: 97.5
        );

    [SkippableFact]
    public void ThreeRecordingsAreEnough() => CompareWithRussianLabels(3, within20: 72, within50: 95);

    [SkippableFact]
    public void WrongTranscriptsScoreBelowAllRightOnes()
    {
        AlignmentInput[] inputs = [.. Russian(60).Select(recording => recording.Input)];
        (inputs[0], inputs[1], inputs[2]) = (
            inputs[0] with
            {
                Words = inputs[1].Words,
            },
            inputs[1] with
            {
                Words = inputs[2].Words,
            },
            inputs[2] with
            {
                Words = inputs[0].Words,
            }
        );

        float[] scores =
        [
            .. ForcedAligner
                .Align(Phones, inputs, new())
                .Select(result =>
                    result!.Phones.Where(phone => phone.Phone != PhoneSet.Pause).Average(phone => phone.Score)
                ),
        ];

        output.WriteLine(
            $"wrong {scores[..3].Min():F1} to {scores[..3].Max():F1}, "
                + $"right {scores[3..].Min():F1} to {scores[3..].Max():F1}"
        );
        Assert.InRange(scores[..3].Max(), float.MinValue, -6);
        Assert.InRange(scores[3..].Min(), -4, 0);
    }

    [SkippableFact]
    public void OneWordPromptsAlignByThemselves()
    {
        string[] digits =
        [
            "z ih r ow",
            "w ah n",
            "t uw",
            "th r iy",
            "f ao r",
            "f ay v",
            "s ih k s",
            "s eh v ah n",
            "ey t",
            "n ay n",
        ];
        AlignmentInput[] inputs =
        [
            .. digits.Select(
                (phones, digit) =>
                    new AlignmentInput(
                        Cepstra(Path.Combine(Outside.AllisonAudio, "digits", $"{digit}.g722")),
                        [
                            [Ids(phones.Split(' '))],
                        ]
                    )
            ),
        ];

        foreach (
            (AlignedRecording? result, AlignmentInput input) in ForcedAligner.Align(Phones, inputs, new()).Zip(inputs)
        )
        {
            float[][] frames = [.. input.Cepstra.Chunk(MelCepstrum.Size)];
            float loudest = frames.Max(frame => frame[0]);
            foreach (AlignedPhone phone in result!.Phones)
            {
                // Pauses are quiet, and c1 tells a vowel from a hiss.
                float[] middle = frames[Frame(phone.Middle)];
                float level = frames[Frame(phone.Start)..Frame(phone.End)].Average(frame => frame[0]);
                Assert.True(phone.Phone != PhoneSet.Pause || level < loudest - 20, $"{phone}");
                Assert.True(
                    !Phones[phone.Phone].Is(PhoneFeatures.Vowel) || (level > loudest - 20 && middle[1] > 0),
                    $"{phone}"
                );
                Assert.True(Phones[phone.Phone].Name != "s" || middle[1] < 0, $"{phone}");
            }
        }
    }

    private static int Frame(double seconds) => (int)(seconds * MelCepstrum.FramesPerSecond);

    private static byte[] Ids(IEnumerable<string> names) =>
        [.. names.Select(name => Phones.TryFind(name, out byte id) ? id : throw new KeyNotFoundException(name))];

    private static float[] Cepstra(string path)
    {
        AudioClip clip = AudioReader.Read(path);
        return new MelCepstrum(clip.SampleRate).Analyze(clip.Samples);
    }

    // A run of pauses counts as one.
    private static IEnumerable<(AlignmentInput Input, Label[] Labels)> Russian(int count)
    {
        LabelFolder folder = LabelFolder.Open(Path.Combine(Outside.RussianCorpus, "lab"));
        foreach (
            string path in Directory
                .GetFiles(Path.Combine(Outside.RussianCorpus, "wav"), "*.wav")
                .Order(StringComparer.Ordinal)
                .Take(count)
        )
        {
            IReadOnlyList<Label> all = folder.Find(Path.GetFileNameWithoutExtension(path))!.Phones;
            Label[] labels =
            [
                .. all.Where((label, i) => label.Name != "pau" || all.ElementAtOrDefault(i + 1).Name != "pau"),
            ];
            yield return (
                new AlignmentInput(
                    Cepstra(path),
                    [
                        [Ids(labels.Select(label => label.Name))],
                    ],
                    PausesAreGiven: true
                ),
                labels
            );
        }
    }

    private void CompareWithRussianLabels(int recordings, double within20, double within50)
    {
        (AlignmentInput Input, Label[] Labels)[] corpus = [.. Russian(recordings)];
        TimeSpan before = Environment.CpuUsage.TotalTime;

        AlignedRecording?[] results = ForcedAligner.Align(
            Phones,
            [.. corpus.Select(recording => recording.Input)],
            new()
        );

        output.WriteLine($"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:F1} s of CPU in this process");
        double[] errors =
        [
            .. results
                .Zip(corpus)
                .SelectMany(pair =>
                    pair.First!.Phones.SkipLast(1)
                        .Zip(pair.Second.Labels, (phone, label) => 1000 * Math.Abs(phone.End - label.End))
                ),
        ];
        double Within(int milliseconds) => 100.0 * errors.Count(error => error <= milliseconds) / errors.Length;
        output.WriteLine(
            $"{corpus.Length} recordings, {corpus.Sum(recording => recording.Labels[^1].End) / 60:F1} min, "
                + $"{errors.Length} boundaries: "
                + $"{Within(10):F1}% within 10 ms, {Within(20):F1}% within 20, "
                + $"{Within(25):F1}% within 25, {Within(50):F1}% within 50"
        );
        Assert.InRange(Within(20), within20, 100);
        Assert.InRange(Within(50), within50, 100);
    }
}
