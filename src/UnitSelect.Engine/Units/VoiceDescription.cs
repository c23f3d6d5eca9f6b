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

    private const int EntryCount = 6;

    // The phones are one flat array, of each one's name, IPA and features.
    private const int FieldsPerPhone = 3;

    public byte[] Encode()
    {
        var bytes = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(bytes);
        writer.WriteMapHeader(EntryCount);
        writer.Write("sample-rate");
        writer.Write(SampleRate);
        writer.Write("language");
        writer.Write(Language);
        writer.Write("room-tone");
        writer.Write(RoomToneLength);
        writer.Write("phones");
        WritePhones(ref writer, Phones);
        writer.Write("scales");
        WriteScales(ref writer, Scales);
        writer.Write("weights");
        WriteWeights(ref writer, Weights);
        writer.Flush();
        return bytes.WrittenSpan.ToArray();
    }

    public static VoiceDescription Decode(ReadOnlyMemory<byte> bytes)
    {
        var reader = new MessagePackReader(bytes);
        int sampleRate = 0;
        int roomTone = 0;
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

        bool hasUsableAudio = sampleRate is >= MinSampleRate and <= MaxSampleRate && roomTone >= sampleRate / 2;
        if (!hasUsableAudio || language is null || phones is null || scales is null || weights is null)
        {
            throw new InvalidDataException("its description is incomplete");
        }

        return new VoiceDescription(sampleRate, language, phones, scales, roomTone, weights);
    }

    // The pause, which is phone 0, is not stored.
    private static void WritePhones(ref MessagePackWriter writer, PhoneSet phones)
    {
        writer.WriteArrayHeader(FieldsPerPhone * (phones.Count - 1));
        for (int id = 1; id < phones.Count; id++)
        {
            writer.Write(phones[id].Name);
            writer.Write(phones[id].Ipa);
            writer.Write((uint)phones[id].Features);
        }
    }

    private static void WriteScales(ref MessagePackWriter writer, SpeakerScales scales)
    {
        float[] values =
        [
            scales.MedianHertz,
            scales.PitchDeviation,
            scales.PowerRange,
            .. scales.LsfLow,
            .. scales.LsfStep,
        ];
        writer.WriteArrayHeader(values.Length);
        foreach (float value in values)
        {
            writer.Write(value);
        }
    }

    private static void WriteWeights(ref MessagePackWriter writer, Weights weights)
    {
        IReadOnlyList<string> keys = Weights.Keys;
        writer.WriteMapHeader(keys.Count);
        foreach (string key in keys)
        {
            writer.Write(key);
            writer.Write(weights[key]);
        }
    }

    private static PhoneSet ReadPhones(ref MessagePackReader reader)
    {
        var phones = new Phone[reader.ReadArrayHeader() / FieldsPerPhone];
        for (int i = 0; i < phones.Length; i++)
        {
            string name = reader.ReadString() ?? "";
            string ipa = reader.ReadString() ?? "";
            phones[i] = new Phone(name, ipa, (PhoneFeatures)reader.ReadUInt32());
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

        bool areInRange = values is [>= LowestPitch and <= HighestPitch, > 0, > 0, ..];
        if (!areInRange || !Array.TrueForAll(values, float.IsFinite))
        {
            throw new InvalidDataException("its scales are impossible");
        }

        const int FirstLow = 3;
        const int FirstStep = FirstLow + Edge.LsfOrder;
        return new SpeakerScales(
            MedianHertz: values[0],
            PitchDeviation: values[1],
            PowerRange: values[2],
            LsfLow: values[FirstLow..FirstStep],
            LsfStep: values[FirstStep..(FirstStep + Edge.LsfOrder)]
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
