using System.Globalization;
using System.IO.Hashing;
using System.Text;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// All that a fixture voice holds, as the engine reads it. None of it is raw bytes, so it stays true across a
/// migration.
/// </summary>
internal static class VoiceReadings
{
    /// <summary>
    /// It starts with words that were recorded in a row, and ends with a word that has a phone which never was.
    /// </summary>
    public const string Sentence = "Lopo ni, ponu?";

    private const string Tunes =
        "Ta postu ni lopo mo tamisa, ku mikas. So postu mikas? Ko mikas postu? Postu, tamisa, pop ta mikas!";
    private const string Markup =
        "{WordClass:DET} postu {Focus} {Transcription:lQ[31]|ma@} {BorderProminence:3} {WordClass:N} ta mikas";

    public static IEnumerable<Reading> Of(Voice voice) =>
        [
            .. Description(voice),
            .. Tables(voice.Inventory),
            .. Audio(voice),
            .. Words(voice),
            .. voice.LanguagePack is null ? [] : Speech(voice).Concat(Prosody(voice, null)),
        ];

    /// <summary>
    /// The lengths, pitch and pauses that each kind of rules asks for. They come from the pack in
    /// <paramref name="language"/>, or else from the voice's own.
    /// </summary>
    public static IEnumerable<Reading> Prosody(Voice voice, string? language)
    {
        foreach (
            (string name, ProsodySource source, string input, InputFormat format) in ((
                string,
                ProsodySource,
                string,
                InputFormat
            )[])
                [
                    ("tilt", ProsodySource.Tilt, Tunes, InputFormat.Text),
                    ("tilt markup", ProsodySource.Tilt, Markup, InputFormat.Verbmobil),
                    ("tones", ProsodySource.Tones, Tunes, InputFormat.Text),
                ]
        )
        {
            Target[] targets =
            [
                .. Spoken
                    .With(voice, input, new SynthesisOptions { Prosody = source, Language = language }, format)
                    .Units.Select(unit => unit.Target)
                    .Where(target => target.Half == 1),
            ];
            yield return new Reading(
                $"{name} phones",
                string.Join(' ', targets.Select(target => voice.Inventory.Phones[target.Phone].Name))
            );
            yield return Reading.Of(
                $"{name} lengths",
                targets.Select(target => target.Mean[UnitFeatures.Duration]),
                0.1
            );
            yield return Reading.Of($"{name} pitch", targets.Select(target => target.Mean[UnitFeatures.Pitch]), 0.1);
            yield return Reading.Of(
                $"{name} pauses",
                targets.Where(target => target.EndsPhrase).Select(target => target.Pause?.Milliseconds ?? -1),
                0.1
            );
        }
    }

    public static short[] Samples(Voice voice, long start, long end)
    {
        const int Step = 100;
        AudioCursor cursor = voice.OpenAudio();
        List<short> samples = [];
        for (long at = start; at < end; at += Step)
        {
            samples.AddRange(cursor.Read(at, (int)Math.Min(Step, end - at)));
        }

        return [.. samples];
    }

    private static IEnumerable<Reading> Description(Voice voice)
    {
        SpeakerScales scales = voice.Description.Scales;
        return
        [
            new(
                "rate, language, room tone, networks",
                $"{voice.SampleRate} {voice.Language} {voice.Description.RoomToneLength} {voice.Predictor.NetworkCount}"
            ),
            .. Enumerable
                .Range(0, voice.Inventory.Phones.Count)
                .Select(id => new Reading(
                    $"phone {id}",
                    $"{voice.Inventory.Phones[id].Name} /{voice.Inventory.Phones[id].Ipa}/ "
                        + $"{voice.Inventory.Phones[id].Features}"
                )),
            Reading.Of(
                "scales",
                [scales.MedianHertz, scales.PitchDeviation, scales.PowerRange, .. scales.LsfLow, .. scales.LsfStep],
                1e-5
            ),
            .. Weights.Keys.Select(key => new Reading(key, voice.Weights[key].ToString(CultureInfo.InvariantCulture))),
        ];
    }

    private static IEnumerable<Reading> Tables(Inventory inventory)
    {
        int phones = inventory.Phones.Count;
        return
        [
            .. Table("recording", inventory.RecordingCount, i =>
                $"{inventory.RecordingName(i)} {inventory.Recording(i).Origin} {inventory.RecordingPhones(i)}"
            ),
            .. Table("context", inventory.Contexts.Length, i => Describe(inventory.Contexts[i])),
            .. Table("diphone", phones * phones, i =>
                $"{inventory.Diphone(i / phones, i % phones).Within} "
                + $"{inventory.Diphone(i / phones, i % phones).Between}"
            ),
            .. Table("group", 2 * phones, i =>
                inventory.Group(i / 2, i % 2) is var group
                    ? $"{group.FirstLeaf} {group.LeafCount} {group.FirstCentroidBlock} {group.UnitCount}"
                    : ""
            ),
            .. Table("centroid", inventory.Centroids.Length * UnitBlock.Lanes, i => Lane(inventory.Centroids, i)),
            .. Table("slot", inventory.SlotUnits.Length, i => $"{inventory.SlotUnits[i]} {Lane(inventory.Blocks, i)}"),
            .. Table("edge", inventory.Units.Length, i => Describe(inventory.Units[i])),
            .. Table("cut", inventory.Cuts.Length - 1, i =>
                $"{inventory.Cuts[i].Sample} ({string.Join(' ', inventory.Periods(i).ToArray().Select(Describe))})"
            ),
        ];
    }

    // What release 1.1 added. The take is found only if keys are still made as they were.
    private static Reading[] Words(Voice voice)
    {
        Inventory inventory = voice.Inventory;
        List<SpokenUnit> Take() => Spoken.By(voice, "Mikas ta.", Weights.Preset("default")).Units;
        return inventory.Junctions.IsEmpty || voice.LanguagePack is null
            ? []
            :
            [
                .. Table("junction", inventory.Junctions.Length, i => Convert.ToHexString(inventory.Junctions[i])),
                .. Table("word", inventory.Words.Words.Length, i =>
                    $"{inventory.Words.Words[i]} {inventory.Words.Order[i]}"
                ),
                new("take", string.Join(' ', Take().Select(unit => unit.Target.Recorded))),
            ];
    }

    // A digest of all rows, and two of them to show what changed.
    private static Reading[] Table(string name, int count, Func<int, string> row) =>
        [
            new($"{name} digest", $"{count} {Digest(Enumerable.Range(0, count).Select(row))}"),
            .. new[] { count / 3, 2 * count / 3 }.Distinct().Select(i => new Reading($"{name} {i}", row(i))),
        ];

    private static string Digest(IEnumerable<string> rows) =>
        Convert.ToHexString(XxHash3.Hash(Encoding.UTF8.GetBytes(string.Join('\n', rows))));

    private static string Lane(ReadOnlySpan<UnitBlock> blocks, int slot)
    {
        (UnitBlock block, int lane) = (blocks[slot / UnitBlock.Lanes], slot % UnitBlock.Lanes);
        var features = Enumerable.Range(0, UnitFeatures.Count).Select(feature => block.Feature(lane, feature));
        return $"{block.Traits(lane):x} {string.Join(' ', features)}";
    }

    private static string Describe(PhoneContext context)
    {
        var fields = Enumerable.Range(0, PhoneContext.FieldCount).Select(field => context[(ContextField)field]);
        return $"{context.WordKey:x} {string.Join(' ', fields)}";
    }

    private static string Describe(Period period) => $"{period.Length}{(period.Voiced ? "v" : "")}";

    private static string Describe(Unit unit)
    {
        Edge edge = unit.Start;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{unit.Slot} {edge.Semitones} {edge.Decibels} {edge.Voiced} {Convert.ToHexString(edge.Lsf)}"
        );
    }

    // Decoding may round a sample the other way. Every 61st falls four times in each frame, and at ever other places.
    private static Reading[] Audio(Voice voice)
    {
        short[] samples = Samples(
            voice,
            0,
            voice.Inventory.Cuts[^1].Sample + (AudioCursor.MarginMilliseconds * voice.SampleRate / 1000)
        );
        return voice.File.Find(Section.Frames) is null
            ? [new("audio digest", Digest(samples.Select(sample => sample.ToString(CultureInfo.InvariantCulture))))]
            :
            [
                .. samples
                    .Where((_, i) => i % 61 == 0)
                    .Chunk(32)
                    .Select((chunk, i) => Reading.Of($"audio {i}", chunk.Select(sample => (float)sample), 1)),
            ];
    }

    private static IEnumerable<Reading> Speech(Voice voice)
    {
        List<SpokenUnit> units = Spoken.By(voice, Sentence).Units;
        yield return new Reading("chosen units", string.Join(' ', units.Select(unit => unit.Unit)));
        foreach ((int i, Target target) in units.Select(unit => unit.Target).Index())
        {
            int[] matches = new int[WordIndex.MaxMatches];
            int count = WordIndex.Find(voice.Inventory.WordIndex, voice.Inventory.Contexts, target.WordKey, matches);
            yield return new Reading(
                $"target {i}",
                $"{voice.Inventory.Phones[target.Phone].Name} traits {target.Traits:x} "
                    + $"same words ({string.Join(' ', matches[..count])})"
            );
            yield return Reading.Of($"target {i} mean", [.. target.Mean, .. target.Change], 0.02);
            yield return Reading.Of($"target {i} precision", [.. target.Precision], 0.002);
        }
    }
}
