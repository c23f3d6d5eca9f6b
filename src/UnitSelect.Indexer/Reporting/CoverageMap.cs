using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Reporting;

/// <summary>Diphone counts as a table of shaded cells. <see cref="ReportStyle"/> has a class for each shade.</summary>
internal static class CoverageMap
{
    private static readonly (int Least, string Label)[] Shades =
    [
        (0, "never"),
        (1, "1–2"),
        (3, "3–9"),
        (10, "10–49"),
        (50, "50 or more"),
    ];

    public static string Draw(DiphoneCoverage coverage)
    {
        PhoneSet phones = coverage.Phones;
        string Name(int phone) => Html.Text(phones[phone].Name);
        string Heading(int phone) => $"<th{(coverage.Has(phone) ? "" : " class=absent")}>{Name(phone)}";
        string Cell(int first, int second)
        {
            int count = coverage[first, second];
            int shade = Array.FindLastIndex(Shades, shade => count >= shade.Least);
            return $"<td class=n{shade} title=\"{Name(first)} {Name(second)}: {count}\">";
        }

        // Vowels come first, and the pause last.
        int[] order =
        [
            .. Enumerable
                .Range(0, phones.Count)
                .OrderBy(phone => phone == PhoneSet.Pause)
                .ThenByDescending(phone => phones[phone].Is(PhoneFeatures.Vowel)),
        ];
        string Row(int first) => $"<tr>{Heading(first)}{string.Concat(order.Select(second => Cell(first, second)))}";
        IEnumerable<string> key = Shades.Select((shade, i) => $"<span><i class=n{i}></i>{shade.Label}</span>");
        return $"""
            <p class=key>{string.Join(' ', key)}</p>
            <div class=map tabindex=0><table>
            <tr><th>{string.Concat(order.Select(Heading))}
            {string.Join('\n', order.Select(Row))}
            </table></div>
            """;
    }
}
