using System.Globalization;
using System.Runtime.InteropServices;
using UnitSelect.Text.Storage;

namespace UnitSelect.Tests.Support;

/// <summary>Seeded trials and the damage that they do. <c>UNITSELECT_FUZZ=20</c> runs twenty times as many.</summary>
internal static class Fuzz
{
    // As integers and as floats: limits, infinities and NaNs.
    private static readonly uint[] WildWords =
    [
        0,
        1,
        0x7FFF,
        0x10000,
        0x7FFFFFFF,
        0x80000000,
        0xFFFFFFFF,
        0x7F7FFFFF,
        0x7F800000,
        0xFF800000,
        0x7FC00000,
    ];

    /// <summary>Each trial gets its number and a generator seeded with it, which a failure names.</summary>
    public static void Run(int trials, Action<int, Random> trial)
    {
        trials *= int.Parse(Environment.GetEnvironmentVariable("UNITSELECT_FUZZ") ?? "1", CultureInfo.InvariantCulture);
        for (int seed = 0; seed < trials; seed++)
        {
            try
            {
                trial(seed, new Random(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Trial {seed} failed.", failure);
            }
        }
    }

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>Damages one place, the start where sizes lie, or so many places that a short text meets some.</summary>
    public static void Damage(Span<byte> bytes, Random random)
    {
        (int count, int reach) = random.Next(4) switch
        {
            0 => (1, bytes.Length),
            1 => (1, Math.Min(bytes.Length, 64)),
            _ => (1 + Math.Min(bytes.Length / random.Next(16, 1000), 20_000), bytes.Length),
        };
        Span<uint> words = MemoryMarshal.Cast<byte, uint>(bytes);
        for (int kind = random.Next(5); count > 0 && reach > 0; count--)
        {
            int at = random.Next(reach);
            if (kind == 0 || at / 4 >= words.Length)
            {
                bytes[at] ^= (byte)(1 << random.Next(8));
                continue;
            }

            words[at / 4] = kind switch
            {
                1 => random.Pick(WildWords),
                2 => words[at / 4] + (uint)random.Next(-3, 4),
                3 => (uint)random.Next(20),
                _ => words[random.Next(words.Length)],
            };
        }
    }

    /// <summary>
    /// Damages one array of a language image, at any depth, so that small tables are hit as often as large ones.
    /// </summary>
    public static void DamageImage(Memory<byte> image, Random random) =>
        Damage(random.Pick(ArraysOf(image)).Span, random);

    /// <summary>The image, then every array inside it if it is a sequence of arrays.</summary>
    private static List<Memory<byte>> ArraysOf(Memory<byte> image)
    {
        List<Memory<byte>> arrays = [image];
        var reader = new ImageReader(image);
        while (reader.Position < image.Length)
        {
            Span<byte> rest = image.Span[reader.Position..];
            if (rest.Length % 4 != 0 || BitConverter.ToUInt32(rest) > rest.Length - 4)
            {
                return [image];
            }

            arrays.AddRange(ArraysOf(MemoryMarshal.AsMemory(reader.Next())));
        }

        return arrays;
    }
}
