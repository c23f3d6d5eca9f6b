namespace UnitSelect.Indexer.Reporting;

/// <summary>The style sheet of a build's report, beyond what <see cref="Html.Page"/> gives every page.</summary>
internal static class ReportStyle
{
    public const string Sheet = """
        .note { color: color-mix(in srgb, CanvasText 65%, Canvas); font-size: .875rem; }
        .error { border-left: 4px solid #e0362c; background: #e0362c18; padding: .5rem 1rem; }
        .tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .5rem; }
        .tiles a {
          padding: .6rem .8rem; border-radius: .4rem; background: #8881;
          color: inherit; text-decoration: none; font-size: .875rem;
        }
        .tiles b { display: block; font-size: 1.4rem; }
        details { margin: 1rem 0; }
        summary { cursor: pointer; }
        .list table { font-size: .875rem; table-layout: fixed; }
        .list :is(th, td) { text-align: left; vertical-align: top; }
        .list th:first-child { width: 28%; }
        .list th:nth-child(2) { width: 5.2rem; }
        pre { background: #8881; padding: .8rem; max-height: 22rem; overflow: auto; font-size: .875rem; }
        .take {
          display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center;
          padding: .6rem 0; border-top: 1px solid #8884;
        }
        .take p { flex: 1 1 20rem; margin: 0; min-width: 0; }
        audio { max-width: 100%; height: 2.5rem; }
        .map { overflow-x: auto; }
        .map table { border-collapse: separate; border-spacing: 1px; width: auto; font-size: 11px; line-height: 1; }
        .map th, .map td {
          border: 0; padding: 0; min-width: 18px; height: 17px;
          font-weight: normal; text-align: center; white-space: nowrap;
        }
        .map th:first-child { position: sticky; left: 0; background: Canvas; padding-right: 4px; text-align: right; }
        .map .absent { color: #e0362c; font-weight: bold; }
        .key span { white-space: nowrap; margin-right: .8rem; font-size: .875rem; }
        .key i { display: inline-block; width: .9em; height: .9em; margin-right: .3em; vertical-align: -.1em; }
        .n0 { background: #8881; }
        .n1 { background: #f0b35a; }
        .n2 { background: #2a7fd455; }
        .n3 { background: #2a7fd4aa; }
        .n4 { background: #2a7fd4; }
        """;
}
