using System.Text;

namespace UnitSelect.Text.Phones;

/// <summary>IPA in ASCII, as X-SAMPA writes it.</summary>
internal static class XSampa
{
    // Each IPA character, followed by its spelling.
    private const string Table =
        @"ɑA æ{ ɐ6 ɒQ ɔO ə@ ɘ@\ ɚ@` ɝ3` ɛE ɜ3 ɞ3\ ɤ7 ɨ1 ɪI ᵻI\ ᵿU\ ɯM ɵ8 ø2 œ9 ɶ& ʉ} ʊU ʌV ʏY ãa~ ẽe~ ĩi~ õo~ ũu~ ỹy~ "
        + @"βB ʙB\ çC ɕs\ ðD ɖd` ɡg ɢG\ ɣG ɥH ɦh\ ħX\ ɧx\ ɟJ\ ʝj\ ɫ5 ɬK ɭl` ʎL ʟL\ ɱF ɰM\ ŋN ɲJ ɳn` ɴN\ "
        + @"ɸp\ ɹr\ ɻr\` ɽr` ɾ4 ʀR\ ʁR ʂs` ʃS ʈt` θT ʋP ʍW χX ʐz` ʑz\ ʒZ ʔ? ʕ?\ "
        + @"ː: ˑ:\ ʰ_h ʲ' ʷ_w ⁿ_n ˞` ˌ% ‖|| "
        + "ˈ\" \u0303~ \u0325_0 \u030A_0 \u032F_^ \u032A_d \u0329= \u031E_o \u031D_r "
        + "\u0320_- \u031F_+ \u0361_ \u031A_} \u032C_v";

    private static readonly Dictionary<char, string> Spellings = Table
        .Split(' ')
        .ToDictionary(entry => entry[0], entry => entry[1..]);

    /// <summary>The reverse of <see cref="Of"/>, taking the longest spelling at each place.</summary>
    public static string ToIpa(string written)
    {
        // These marks have two spellings.
        string sampa = written.Replace("_=", "=").Replace("_~", "~").Replace("_j", "'");
        var ipa = new StringBuilder();
        int at = 0;
        while (at < sampa.Length)
        {
            (char character, string? spelling) = Spellings
                .Where(entry => sampa.AsSpan(at).StartsWith(entry.Value))
                .OrderByDescending(entry => entry.Value.Length)
                .FirstOrDefault();
            bool staysAsWritten = spelling is null || (spelling == "'" && !EndsInConsonant(ipa));
            ipa.Append(staysAsWritten ? sampa[at] : character);
            at += spelling?.Length ?? 1;
        }

        return ipa.ToString();
    }

    /// <summary>A character that X-SAMPA lacks stays as it is.</summary>
    public static string Of(string ipa) =>
        string.Concat(ipa.Select(character => Spellings.GetValueOrDefault(character) ?? $"{character}"));

    /// <summary>Only a consonant can be palatalized. Anywhere else, an apostrophe is a stress mark.</summary>
    private static bool EndsInConsonant(StringBuilder ipa) =>
        ipa.Length > 0 && IpaChart.Split($"{ipa[^1]}") is [{ IsOnChart: true, IsVowel: false }];
}
