using System.Buffers;
using MessagePack;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Units;

/// <summary>The small facts about a voice, stored as a MessagePack map whose unknown keys are skipped.</summary>
/// <param name="SampleRate">Hertz.</param>
/// <param name="Language">The pack's tag, or <see cref="NoLanguage"/>.</param>
/// <param name="Phones">The same as the language pack's, if there is one.</param>
/// <param name="Scales">What the stored codes mean for this speaker.</param>
/// <param name="RoomToneLength">The audio starts with this many samples of background noise, which fill pauses.</param>
/// <param name="Weights">What synthesis uses unless told otherwise.</param>
internal sealed record VoiceDescription(
    int SampleRate,
    string Language,
    PhoneSet Phones,
    SpeakerScales Scales,
    int RoomToneLength,
    Weights Weights
)
{
    /// <summary>The language of a voice built from phone labels alone, which cannot read text.</summary>
    public const string NoLanguage = "none";

    public const int MinSampleRate = 8000;
    public const int MaxSampleRate = 48000;

    // Hertz; beyond any median that the pitch tracker can give.
    private const float LowestPitch = 25;
    private const float HighestPitch = 1500;

    public byte[] Encode()
    {
        var bytes = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(bytes);
        writer.WriteMapHeader(6);
        writer.Write("sample-rate");
        writer.Write(SampleRate);
        writer.Write("language");
        writer.Write(Language);
        writer.Write("room-tone");
        writer.Write(RoomToneLength);
        writer.Write("phones");
        writer.WriteArrayHeader(3 * (Phones.Count - 1));
        for (int id = 1; id < Phones.Count; id++)
        {
            writer.Write(Phones[id].Name);
            writer.Write(Phones[id].Ipa);
            writer.Write((uint)Phones[id].Features);
        }

        writer.Write("scales");
        float[] scales =
        [
            Scales.MedianHertz,
            Scales.PitchDeviation,
            Scales.PowerRange,
            .. Scales.LsfLow,
            .. Scales.LsfStep,
        ];
        writer.WriteArrayHeader(scales.Length);
        foreach (float scale in scales)
        {
            writer.Write(scale);
        }

        writer.Write("weights");
        writer.WriteMapHeader(Weights.Keys.Count);
        foreach (string key in Weights.Keys)
        {
            writer.Write(key);
            writer.Write(Weights[key]);
        }

        writer.Flush();
        return bytes.WrittenSpan.ToArray();
    }

    public static VoiceDescription Decode(ReadOnlyMemory<byte> bytes)
    {
        var reader = new MessagePackReader(bytes);
        int sampleRate = 0,
            roomTone = 0;
        string? language = null;
        PhoneSet? phones = null;
        SpeakerScales? scales = null;
        Weights? weights = null;
        for (int remaining = reader.ReadMapHeader(); remaining > 0; remaining--)
        {
            switch (reader.ReadString())
            {
                case "sample-rate":
                    sampleRate = reader.ReadInt32();
                    break;
                case "language":
                    language = reader.ReadString();
                    break;
                case "room-tone":
                    roomTone = reader.ReadInt32();
                    break;
                case "phones":
                    phones = ReadPhones(ref reader);
                    break;
                case "scales":
                    scales = ReadScales(ref reader);
                    break;
                case "weights":
                    weights = ReadWeights(ref reader);
                    break;
                default:
                    reader.Skip();
                    break;
            }
        }

        return
            sampleRate is < MinSampleRate or > MaxSampleRate
            || roomTone < sampleRate / 2
            || language is null
            || phones is null
            || scales is null
            || weights is null
            ? throw new InvalidDataException("its description is incomplete")
            : new VoiceDescription(sampleRate, language, phones, scales, roomTone, weights);
    }

    private static PhoneSet ReadPhones(ref MessagePackReader reader)
    {
        var phones = new Phone[reader.ReadArrayHeader() / 3];
        for (int i = 0; i < phones.Length; i++)
        {
            phones[i] = new Phone(
                reader.ReadString() ?? "",
                reader.ReadString() ?? "",
                (PhoneFeatures)reader.ReadUInt32()
            );
        }

        return new PhoneSet(phones);
    }

    private static SpeakerScales ReadScales(ref MessagePackReader reader)
    {
        float[] values = new float[reader.ReadArrayHeader()];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = reader.ReadSingle();
        }

        if (
            Array.Exists(values, value => !float.IsFinite(value))
            || values is not [>= LowestPitch and <= HighestPitch, > 0, > 0, ..]
        )
        {
            throw new InvalidDataException("its scales are impossible");
        }

        return new SpeakerScales(
            values[0],
            values[1],
            values[2],
            values[3..(3 + Edge.LsfOrder)],
            values[(3 + Edge.LsfOrder)..(3 + (2 * Edge.LsfOrder))]
        );
    }

    private static Weights ReadWeights(ref MessagePackReader reader)
    {
        var stored = new (string, double)[reader.ReadMapHeader()];
        for (int i = 0; i < stored.Length; i++)
        {
            stored[i] = (reader.ReadString() ?? "", reader.ReadDouble());
        }

        return Weights.Restore(stored);
    }
}
