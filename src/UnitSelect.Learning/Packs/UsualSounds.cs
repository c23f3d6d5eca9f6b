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

    /// <summary>Null for a letter of another script.</summary>
    public static string? Of(char letter) =>
        Array.Find(Table.Split(' '), entry => entry[0] == letter) is { } found ? found[1..]
        : Accents.Split(letter) is var (plain, _) ? Of(plain)
        : IpaChart.FeaturesOf($"{letter}") != PhoneFeatures.None ? $"{letter}"
        : null;

    public static bool IsVowel(char letter) => IpaChart.FeaturesOf(Of(letter) ?? "").HasFlag(PhoneFeatures.Vowel);

    /// <summary>
    /// Whether it only changes the letter before: a hard or soft sign, an accent, a tone mark, a virama or nukta, a
    /// sukun, shadda or tatweel, a dagesh.
    /// </summary>
    public static bool IsSoundless(char letter) =>
        letter
            is 'ь'
                or 'ъ'
                or (>= '\u0300' and <= '\u036F')
                or '\u0651'
                or '\u0652'
                or '\u0640'
                or '\u05BC'
                or '\u05C1'
                or '\u05C2'
                or (>= '\u0E48' and <= '\u0E4C')
                or (>= '\u0EC8' and <= '\u0ECC')
                or '\u0DCA'
                or '\u1039'
                or '\u103A'
                or '\u17D2'
        || (letter is >= '\u0900' and < '\u0D80' && (letter & 0x7F) is 0x3C or 0x4D);
}
