using UnitSelect.Files;
using UnitSelect.Text.Phones;

namespace UnitSelect.Learning.Packs;

/// <summary>
/// What small Latin, Cyrillic and Greek letters most often stand for. A guess that training only starts from.
/// </summary>
internal static class UsualSounds
{
    // Each letter with its IPA. Latin letters that are missing here are their own IPA.
    private const string Table =
        "cts gɡ qk xks yi äæ åo öø üy ıɯ ßs þθ đd łw ñɲ çtʃ čtʃ ćtɕ šʃ şʃ șʃ śɕ žʒ żʒ źʑ țts ğɣ ɓb ɗd ƙk ʻʔ "
        + "аa бb вv гɡ дd еe ёo жʒ зz иi йj кk лl мm нn оo пp рr сs тt уu фf хx цts чtʃ шʃ щɕ ыɨ эɛ юu яa "
        + "єe іi ґɡ ўw јj љʎ њɲ ћtɕ ђdʑ џdʒ ѕdz әæ өø үy ұʊ ңŋ ғɣ қq һh ҳh ҷdʒ җʒ "
        + "αa βv γɣ δð εe ζz ηi θθ ιi κk λl μm νn ξks οo πp ρr σs ςs τt υi φf χx ψps ωo";

    // From Devanagari to Malayalam, each script has a block of this size, with the same layout.
    private const int IndicBlockSize = 0x80;
    private const int IndicNukta = 0x3C;
    private const int IndicVirama = 0x4D;

    private static readonly string[] Entries = Table.Split(' ');

    /// <summary>The letter's IPA, or null for a letter of another script.</summary>
    public static string? Of(char letter)
    {
        if (Array.Find(Entries, entry => entry[0] == letter) is { } listed)
        {
            return listed[1..];
        }

        if (Accents.Split(letter) is { } accented)
        {
            return Of(accented.Letter);
        }

        bool isOwnIpa = IpaChart.FeaturesOf($"{letter}") != PhoneFeatures.None;
        return isOwnIpa ? $"{letter}" : null;
    }

    public static bool IsVowel(char letter) => IpaChart.FeaturesOf(Of(letter) ?? "").HasFlag(PhoneFeatures.Vowel);

    /// <summary>Whether it has no sound of its own, and only changes the letter before it.</summary>
    public static bool IsSoundless(char letter) =>
        letter switch
        {
            'ь' or 'ъ' => true, // The Cyrillic soft and hard signs.
            >= '\u0300' and <= '\u036F' => true, // Combining accents.
            '\u05BC' or '\u05C1' or '\u05C2' => true, // The Hebrew dagesh, and the dots of shin and sin.
            '\u0640' or '\u0651' or '\u0652' => true, // The Arabic tatweel, shadda and sukun.
            >= '\u0900' and < '\u0D80' => (letter % IndicBlockSize) is IndicNukta or IndicVirama,
            >= '\u0E48' and <= '\u0E4C' => true, // Thai tone marks, and the sign of a silent letter.
            >= '\u0EC8' and <= '\u0ECC' => true, // The same in Lao.
            '\u0DCA' or '\u1039' or '\u103A' or '\u17D2' => true, // The viramas of Sinhala, Burmese and Khmer.
            _ => false,
        };
}
