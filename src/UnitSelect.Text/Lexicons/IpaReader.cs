using System.Text;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Lexicons;

/// <summary>
/// Reads IPA as the phones of a language: the longest phone that matches, or else the nearest sound. A stress mark
/// goes to the next vowel, and spaces and tones are passed over. Allophones are never chosen. Immutable.
/// </summary>
internal sealed class IpaReader(Phonology phonology)
{
    private const float LengthCost = 0.5f;
    private const float DiacriticCost = 0.1f;

    private readonly (byte Id, IpaSound[] Sounds)[] _phones =
    [
        .. Enumerable
            .Range(1, phonology.Phones.Count - 1)
            .Where(id => !phonology.Phones[id].Is(PhoneFeatures.Allophone))
            .Select(id => ((byte)id, Sounds(phonology.Phones[id].Ipa).ConvertAll(read => read.Sound).ToArray())),
    ];

    /// <summary>
    /// The phone codes, or null if a symbol is neither the language's nor on the chart, which is then
    /// <paramref name="unknown"/>.
    /// </summary>
    public byte[]? Read(string ipa, out string unknown)
    {
        List<(IpaSound Sound, Stress Stress)> written = Sounds(ipa);
        IpaSound[] sounds = [.. written.Select(read => read.Sound)];
        List<byte> codes = [];
        Stress stress = Stress.None;
        for (int at = 0; at < sounds.Length; )
        {
            // No phone reaches across a stress mark.
            int marked = written.FindIndex(at + 1, read => read.Stress != Stress.None);
            (byte phone, int length) = Match(sounds.AsSpan(at..(marked < 0 ? sounds.Length : marked)));
            if (length == 0)
            {
                unknown = sounds[at].Text;
                return null;
            }

            stress = written[at].Stress == Stress.None ? stress : written[at].Stress;
            bool isVowel = phonology.Phones[phone].Is(PhoneFeatures.Vowel);
            codes.Add(phonology.Encode(new Segment(phone, isVowel ? stress : Stress.None)));
            (stress, at) = (isVowel ? Stress.None : stress, at + length);
        }

        unknown = ipa;
        return codes.Count > 0 ? [.. codes] : null;
    }

    /// <summary>Each sound in one notation, with the stress mark that stands just before it.</summary>
    private static List<(IpaSound Sound, Stress Stress)> Sounds(string ipa)
    {
        List<(IpaSound, Stress)> sounds = [];
        var run = new StringBuilder();
        Stress stress = Stress.None;
        foreach (char symbol in ipa + 'ˈ')
        {
            if (ProsodyMarks.StressOf(symbol) is not Stress.None and var next)
            {
                sounds.AddRange(
                    IpaChart.Split(run.ToString()).Select((sound, index) => (sound, index == 0 ? stress : Stress.None))
                );
                stress = next;
                run.Clear();
            }
            else if (
                !ProsodyMarks.IsMark(symbol)
                && symbol is not ('/' or '[' or ']' or '(' or ')' or '_' or '-' or '\u032F')
            )
            {
                run.Append(
                    symbol switch
                    {
                        'g' => 'ɡ',
                        ':' => 'ː',
                        '\u030A' => '\u0325',
                        _ => symbol,
                    }
                );
            }
        }

        return sounds;
    }

    /// <summary>
    /// Infinite if the phone cannot stand for the start of the text. One of several sounds may differ only in its last
    /// diacritics.
    /// </summary>
    private static float Cost(ReadOnlySpan<IpaSound> phone, ReadOnlySpan<IpaSound> text)
    {
        if (phone.IsEmpty || phone.Length > text.Length || !phone[..^1].SequenceEqual(text[..(phone.Length - 1)]))
        {
            return float.PositiveInfinity;
        }

        (IpaSound own, IpaSound wanted) = (phone[^1], text[phone.Length - 1]);
        bool mayDiffer =
            phone.Length == 1 && own.Features != PhoneFeatures.None && wanted.Features != PhoneFeatures.None;
        return own.Text[0] != wanted.Text[0] && !mayDiffer
            ? float.PositiveInfinity
            : wanted.DistanceTo(own)
                + (own.Is(PhoneFeatures.Long) == wanted.Is(PhoneFeatures.Long) ? 0 : LengthCost)
                + (own.Text == wanted.Text ? 0 : DiacriticCost);
    }

    private (byte Phone, int Length) Match(ReadOnlySpan<IpaSound> text)
    {
        (byte Phone, int Length, float Cost) best = default;
        foreach ((byte id, IpaSound[] sounds) in _phones)
        {
            float cost = Cost(sounds, text);
            if (
                float.IsFinite(cost)
                && (sounds.Length > best.Length || (sounds.Length == best.Length && cost < best.Cost))
            )
            {
                best = (id, sounds.Length, cost);
            }
        }

        return (best.Phone, best.Length);
    }
}
