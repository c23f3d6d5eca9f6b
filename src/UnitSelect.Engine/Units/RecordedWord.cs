using System.IO.Hashing;
using System.Runtime.InteropServices;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Units;

/// <summary>What lay on either side of a recorded word. The values are stored in voices.</summary>
[Flags]
internal enum WordPlace : byte
{
    None = 0,
    AfterPause = 1,
    BeforePause = 2,
    BeforeVowel = 4,
    StartsRecording = 8,
}

/// <summary>One word of the recordings, as the speaker said it.</summary>
/// <param name="Key">From <see cref="KeyOf"/>, or <see cref="NoKey"/> if it is never to be found.</param>
/// <param name="FirstPhone">The index of its first context.</param>
/// <param name="PhoneCount">How many phones were said.</param>
/// <param name="Variant">
/// <see cref="AsAsked"/>, or a number that it shares with the words of its key that had the same phones.
/// </param>
/// <param name="Punctuation">What follows it in the transcript.</param>
/// <param name="Place">What lay on either side.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct RecordedWord(
    ulong Key,
    int FirstPhone,
    byte PhoneCount,
    byte Variant,
    Punctuation Punctuation,
    WordPlace Place
)
{
    public const ulong NoKey = 0;

    /// <summary>The variant that has the phones which the front end asks for.</summary>
    public const byte AsAsked = 0;

    /// <summary>
    /// A hash of a spelling and of the phones that the front end asks for, so that the readings of a homograph are
    /// different words. Keys are stored in voices, so this must never change.
    /// </summary>
    public static ulong KeyOf(ReadOnlySpan<char> spelling, ReadOnlySpan<byte> askedPhones)
    {
        if (spelling.IsEmpty)
        {
            return NoKey;
        }

        // A key is odd, so that it is never NoKey.
        ulong seed = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(spelling));
        return XxHash3.HashToUInt64(askedPhones, (long)seed) | 1;
    }

    public bool Is(WordPlace place) => (Place & place) != 0;

    public bool LiesIn(Range phones) => FirstPhone >= phones.Start.Value && FirstPhone < phones.End.Value;
}
