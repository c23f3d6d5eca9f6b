using System.Globalization;
using System.Text;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Lexicons;

/// <summary>What some IPA stands for in a language.</summary>
/// <param name="Codes">Those of its phones. Null if it has none, or if a symbol is not a sound.</param>
/// <param name="Unknown">What could not be read, if there are no codes.</param>
/// <param name="Approximations">The sounds that the language lacks.</param>
internal sealed record IpaReading(byte[]? Codes, string Unknown, IReadOnlyList<Approximation> Approximations);

/// <summary>
/// Reads IPA as the phones of a language: the longest phone that matches, or else the nearest sound. English is first
/// rewritten by <see cref="EnglishIpa"/>. A stress mark goes to the next vowel, and spaces and tones are passed over.
/// Allophones are never chosen. Immutable.
/// </summary>
internal sealed class IpaReader(Phonology phonology)
{
    // The phones in groups with the same number of sounds, the longest first.
    private readonly Candidate[][] _byLength = GroupByLength(phonology.Phones);
    private readonly bool _isEnglish = GeneralAmerican.Matches(phonology.Phones);

    /// <param name="ipa">As it was written.</param>
    /// <param name="spelling">Of the word, in lower case, if it is known. It settles what the IPA leaves open.</param>
    public IpaReading Read(string ipa, string spelling = "")
    {
        List<Approximation> approximations = [];
        string usual = IpaNotation.Usual(ipa);
        string own = _isEnglish ? EnglishIpa.Rewrite(usual, spelling, approximations) : usual;
        List<byte> codes = [];
        Stress pending = Stress.None;
        foreach (Run run in Runs(own))
        {
            pending = run.Stress == Stress.None ? pending : run.Stress;
            ReadOnlyMemory<IpaSound> rest = run.Sounds;
            while (!rest.IsEmpty)
            {
                if (Match(rest) is not { } phone)
                {
                    return new IpaReading(Codes: null, rest.Span[0].Text, approximations);
                }

                // Only the last sound of a phone may differ from what is written.
                IpaSound written = rest.Span[phone.Sounds.Length - 1];
                if (!IsSameSound(written, phone.Sounds[^1]))
                {
                    approximations.Add(new Approximation(written.Text, phone.Sounds[^1].Text));
                }

                bool isVowel = phonology.Phones[phone.Id].Is(PhoneFeatures.Vowel);
                codes.Add(phonology.Encode(new Segment(phone.Id, isVowel ? pending : Stress.None)));
                pending = isVowel ? Stress.None : pending;
                rest = rest[phone.Sounds.Length..];
            }
        }

        return new IpaReading(codes.Count > 0 ? [.. codes] : null, ipa, approximations);
    }

    private static bool IsSameSound(IpaSound written, IpaSound said) =>
        written.Letter == said.Letter && written.Text.All(symbol => said.Text.Contains(symbol) || MayBeLost(symbol));

    /// <summary>Lists differ in whether they write length, aspiration and the small shifts of a sound.</summary>
    private static bool MayBeLost(char diacritic) =>
        diacritic switch
        {
            'ː' or 'ˑ' or 'ʰ' => true,
            IpaMarks.Nasalized or IpaMarks.Syllabic => false,
            _ => char.GetUnicodeCategory(diacritic) == UnicodeCategory.NonSpacingMark,
        };

    private static Candidate[][] GroupByLength(PhoneSet phones)
    {
        IEnumerable<Candidate> candidates = phones
            .SpeechIds.Where(id => !phones[id].Is(PhoneFeatures.Allophone))
            .Select(id => new Candidate(id, SoundsOf(phones[id])));
        return
        [
            .. candidates
                .GroupBy(phone => phone.Sounds.Length)
                .OrderByDescending(group => group.Key)
                .Select(group => group.ToArray()),
        ];
    }

    private static IpaSound[] SoundsOf(Phone phone) =>
        [.. Runs(IpaNotation.Usual(phone.Ipa)).SelectMany(run => run.Sounds)];

    /// <summary>Cuts the text at its marks of stress and of syllables, because no phone reaches across one.</summary>
    private static List<Run> Runs(string ipa)
    {
        List<Run> runs = [];
        var symbols = new StringBuilder();
        Stress stress = Stress.None;
        foreach (char symbol in ipa)
        {
            Stress marked = ProsodyMarks.StressOf(symbol);
            if (marked != Stress.None || symbol == '.')
            {
                runs.Add(new Run(stress, IpaChart.Split(symbols.ToString())));
                symbols.Clear();
                stress = marked;
            }
            else if (!ProsodyMarks.IsMark(symbol))
            {
                symbols.Append(symbol);
            }
        }

        runs.Add(new Run(stress, IpaChart.Split(symbols.ToString())));
        return runs;
    }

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

    /// <summary>The sounds from one mark up to the next.</summary>
    private readonly record struct Run(Stress Stress, IpaSound[] Sounds);
}
