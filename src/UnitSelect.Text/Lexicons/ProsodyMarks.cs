using System.Buffers;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Lexicons;

/// <summary>The signs of stress, tone and syllable boundaries that lists write among their phones.</summary>
internal static class ProsodyMarks
{
    private const string Tones = "⁰¹²³⁴⁵˥˦˧˨˩";

    private static readonly SearchValues<char> Marks = SearchValues.Create("ˈˌ'.‿" + Tones);

    public static bool IsMark(char symbol) => Marks.Contains(symbol);

    /// <summary>Whether a list's phone is only marks, and no sound.</summary>
    public static bool IsMark(string phone) => !phone.AsSpan().ContainsAnyExcept(Marks);

    /// <summary>Whether a list's phone is only a tone. Unlike stress, that is written after its syllable.</summary>
    public static bool IsTone(string phone) => phone.All(Tones.Contains);

    public static Stress StressOf(char symbol) =>
        symbol switch
        {
            'ˈ' or '\'' => Stress.Primary,
            'ˌ' => Stress.Secondary,
            _ => Stress.None,
        };

    /// <summary>
    /// Whether a 1 after the phone or a mark stresses it. An apostrophe after a letter does not, because SAMPA writes
    /// a palatal that way.
    /// </summary>
    public static bool HasPrimaryStress(string phone) => phone is [_, .., '1'] or ['\'', ..] || phone.Contains('ˈ');

    /// <summary>The phones without marks and stress digits.</summary>
    public static string[] Strip(string[] phones) => [.. phones.Where(phone => !IsMark(phone)).Select(WithoutStress)];

    private static string WithoutStress(string phone)
    {
        string withoutDigit = phone is [_, .., >= '0' and <= '2'] ? phone[..^1] : phone;
        return withoutDigit.TrimStart('\'').Trim('ˈ', 'ˌ');
    }
}
