using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Packing;
using UnitSelect.Indexer.Training;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// A voice with no language and no networks, whose one phone has just enough units for branches. Each leaf has a
/// spectrum of its own.
/// </summary>
internal static class BranchedVoice
{
    private const int PeriodLength = 50;

    public static void Write(string path)
    {
        var phones = new PhoneSet([new Phone("a", "", PhoneFeatures.Vowel | PhoneFeatures.Voiced)]);
        PhoneContext[] contexts =
        [
            default,
            .. Enumerable.Repeat(
                new PhoneContext { [ContextField.Phone] = 1 },
                (UnitGroup.MostLeavesWithoutBranches + 1) * UnitGroup.LeafSize
            ),
            default,
        ];
        var sounds = new UnitSounds(
            contexts,
            [
                .. Enumerable
                    .Range(0, 2 * contexts.Length)
                    .Select(unit => contexts[unit / 2].IsPause ? null : Features((unit - 2) / 2 / UnitGroup.LeafSize)),
            ]
        );

        var edge = new MeasuredEdge(
            [.. Enumerable.Range(1, Edge.LsfOrder).Select(n => 0.18f * n)],
            0,
            0,
            -20,
            Voiced: true
        );
        CutUnit[] units =
        [
            .. sounds.Features.Select(features => new CutUnit(
                new[] { new Period(PeriodLength, voiced: true) },
                edge,
                features ?? []
            )),
        ];
        short[] samples =
        [
            .. Enumerable
                .Range(0, units.Length * PeriodLength)
                .Select(n => (short)(100 * ((n % PeriodLength) - (PeriodLength / 2)))),
        ];
        short[] roomTone = new short[InventedCorpus.Rate];

        var description = new VoiceDescription(
            InventedCorpus.Rate,
            VoiceDescription.NoLanguage,
            phones,
            EdgeCoder.Fit([edge], InventedCorpus.Rate / PeriodLength),
            roomTone.Length,
            Weights.Preset("default")
        );
        float[] averages = new PhoneAverages(
            Examples.Of(sounds, Enumerable.Range(0, contexts.Length)),
            phones.Count
        ).Table;
        byte[] predictor = MemoryMarshal.AsBytes(averages.AsSpan()).ToArray();
        var recording = new CutRecording("long", samples, 0, contexts, units, Words: []);
        new VoiceContents(description, null, predictor, roomTone, [recording], sounds, new Junction[units.Length])
            .Arrange(isCompact: false, BuildMonitor.Silent())
            .Save(path);
    }

    // Two codes take turns to rise, since there are more leaves than values of one.
    private static byte[] Features(int leaf) =>
        [
            (byte)(leaf / 2),
            (byte)((leaf + 1) / 2),
            .. Enumerable.Repeat((byte)UnitFeatures.Centre, UnitFeatures.Flaw - 2),
            0,
        ];
}
