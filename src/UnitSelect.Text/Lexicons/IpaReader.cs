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
    // The phones in groups with the same number of sounds, the longest first.
    private readonly Candidate[][] _byLength = GroupByLength(phonology.Phones);

    /// <summary>
    /// The phone codes, or null if a symbol is neither the language's nor on the chart, which is then
    /// <paramref name="unknown"/>.
    /// </summary>
    public byte[]? Read(string ipa, out string unknown)
    {
        List<byte> codes = [];
        foreach (Run run in Runs(ipa))
        {
            Stress pending = run.Stress;
            ReadOnlyMemory<IpaSound> rest = run.Sounds;
            while (!rest.IsEmpty)
            {
                if (Match(rest) is not { } phone)
                {
                    unknown = rest.Span[0].Text;
                    return null;
                }

                bool isVowel = phonology.Phones[phone.Id].Is(PhoneFeatures.Vowel);
                codes.Add(phonology.Encode(new Segment(phone.Id, isVowel ? pending : Stress.None)));
                pending = isVowel ? Stress.None : pending;
                rest = rest[phone.Sounds.Length..];
            }
        }

        unknown = ipa;
        return codes.Count > 0 ? [.. codes] : null;
    }

    private static Candidate[][] GroupByLength(PhoneSet phones)
    {
        IEnumerable<Candidate> candidates = phones
            .SpeechIds.Where(id => !phones[id].Is(PhoneFeatures.Allophone))
            .Select(id => new Candidate(id, [.. Runs(phones[id].Ipa).SelectMany(run => run.Sounds)]));
        return
        [
            .. candidates
                .GroupBy(phone => phone.Sounds.Length)
                .OrderByDescending(group => group.Key)
                .Select(group => group.ToArray()),
        ];
    }

    /// <summary>Cuts the text at its stress marks, because no phone reaches across one.</summary>
    private static List<Run> Runs(string ipa)
    {
        List<Run> runs = [];
        var symbols = new StringBuilder();
        Stress stress = Stress.None;
        foreach (char symbol in ipa)
        {
            Stress marked = ProsodyMarks.StressOf(symbol);
            if (marked != Stress.None)
            {
                runs.Add(new Run(stress, IpaChart.Split(symbols.ToString())));
                symbols.Clear();
                stress = marked;
            }
            else if (!IsPassedOver(symbol))
            {
                symbols.Append(InUsualNotation(symbol));
            }
        }

        runs.Add(new Run(stress, IpaChart.Split(symbols.ToString())));
        return runs;
    }

    private static bool IsPassedOver(char symbol) =>
        ProsodyMarks.IsMark(symbol) || symbol is '/' or '[' or ']' or '(' or ')' or '_' or '-' or IpaMarks.NonSyllabic;

    private static char InUsualNotation(char symbol) =>
        symbol switch
        {
            'g' => 'ɡ',
            ':' => 'ː',
            IpaMarks.VoicelessAbove => IpaMarks.VoicelessBelow,
            _ => symbol,
        };

    /// <summary>Of the longest phones that can start the text, the nearest.</summary>
    private Candidate? Match(ReadOnlyMemory<IpaSound> text)
    {
        Func<Candidate, float> distanceTo = phone => PhoneDistance.OfPrefix(text.Span, phone.Sounds);
        foreach (Candidate[] group in _byLength)
        {
            if (NearestPhone.Among(group, distanceTo) is { } nearest)
            {
                return nearest.Phone;
            }
        }

        return null;
    }

    private sealed record Candidate(byte Id, IpaSound[] Sounds);

    /// <summary>The sounds from one stress mark up to the next.</summary>
    private readonly record struct Run(Stress Stress, IpaSound[] Sounds);
}
