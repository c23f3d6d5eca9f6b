using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Reporting;

/// <summary>Diphone counts as a table of shaded cells.</summary>
internal static class CoverageMap
{
    public const string Style = """
        .map { overflow-x: auto; }
        .map table { border-collapse: separate; border-spacing: 1px; width: auto; font-size: 11px; line-height: 1; }
        .map th, .map td { border: 0; padding: 0; min-width: 18px; height: 17px; font-weight: normal; text-align: center; white-space: nowrap; }
        .map th:first-child { position: sticky; left: 0; background: Canvas; padding-right: 4px; text-align: right; }
        .map .absent { color: #e0362c; font-weight: bold; }
        .key span { white-space: nowrap; margin-right: .8rem; font-size: .875rem; }
        .key i { display: inline-block; width: .9em; height: .9em; margin-right: .3em; vertical-align: -.1em; }
        .n0 { background: #8881; } .n1 { background: #f0b35a; } .n2 { background: #2a7fd455; } .n3 { background: #2a7fd4aa; } .n4 { background: #2a7fd4; }
        """;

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
        int[] order =
        [
            .. Enumerable
                .Range(0, phones.Count)
                .OrderBy(phone =>
                    phone == PhoneSet.Pause ? 2
                    : phones[phone].Is(PhoneFeatures.Vowel) ? 0
                    : 1
                ),
        ];
        string Name(int phone) => Html.Text(phones[phone].Name);
        string Heading(int phone) => $"<th{(coverage.Has(phone) ? "" : " class=absent")}>{Name(phone)}";
        string Cell(int first, int second) =>
            $"<td class=n{Array.FindLastIndex(Shades, shade => coverage[first, second] >= shade.Least)} title=\"{Name(first)} {Name(second)}: {coverage[first, second]}\">";
        return $"""
            <p class=key>{string.Join(
                ' ',
                Shades.Select((shade, i) => $"<span><i class=n{i}></i>{shade.Label}</span>")
            )}</p>
            <div class=map tabindex=0><table>
            <tr><th>{string.Concat(order.Select(Heading))}
            {string.Join(
                '\n',
                order.Select(first =>
                    $"<tr>{Heading(first)}{string.Concat(order.Select(second => Cell(first, second)))}"
                )
            )}
            </table></div>
            """;
    }
}
