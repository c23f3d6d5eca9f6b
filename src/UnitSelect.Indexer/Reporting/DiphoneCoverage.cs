using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Reporting;

/// <summary>
/// How often each phone follows each other one. The pause counts as a phone, but never follows itself.
/// </summary>
internal sealed class DiphoneCoverage
{
    private readonly int[] _counts;

    /// <summary>Each of the <paramref name="sequences"/> begins and ends with a pause.</summary>
    public DiphoneCoverage(PhoneSet phones, IEnumerable<byte[]> sequences)
    {
        Phones = phones;
        _counts = new int[phones.Count * phones.Count];
        foreach (byte[] sequence in sequences)
        {
            for (int i = 1; i < sequence.Length; i++)
            {
                _counts[(sequence[i - 1] * phones.Count) + sequence[i]]++;
            }
        }

        _counts[0] = 0;
    }

    public PhoneSet Phones { get; }

    /// <summary>How many kinds occur.</summary>
    public int Found => _counts.Count(count => count > 0);

    /// <summary>How many kinds the phones could form; no language uses them all.</summary>
    public int Possible =>
        (int)Math.Pow(Enumerable.Range(0, Phones.Count).Count(phone => !Phones[phone].Is(PhoneFeatures.Allophone)), 2)
        - 1;

    public string[] MissingPhones =>
        [
            .. Enumerable
                .Range(1, Phones.Count - 1)
                .Where(phone => !Has(phone) && !Phones[phone].Is(PhoneFeatures.Allophone))
                .Select(phone => Phones[phone].Name),
        ];

    public int this[int first, int second] => _counts[(first * Phones.Count) + second];

    public bool Has(int phone) => _counts.AsSpan(phone * Phones.Count, Phones.Count).ContainsAnyExcept(0);
}
