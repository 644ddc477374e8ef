namespace Workbench;

/// <summary>
/// Claims that were tested in several areas, as HTML: a row for each claim, and a column for each area.
/// </summary>
internal static class ClaimGrid
{
    public const string Style = """
        .wb-grid { overflow-x: auto; font-size: 13px; }
        .wb-grid table { border-collapse: collapse; width: 100%; margin: 0; }
        .wb-grid th, .wb-grid td {
          padding: 2px 1px; text-align: center; border-top: 1px solid #8884; background: none;
        }
        .wb-grid thead th { font-size: 11px; }
        .wb-grid tbody th { text-align: left; font-weight: 400; min-width: 14em; white-space: normal; }
        .wb-grid td svg { display: inline; width: 14px; height: 14px; margin: 0; vertical-align: -2px; }
        """;

    public static string Render(IReadOnlyList<ClaimEntry> claims)
    {
        if (claims.Count == 0)
            return "";

        var areas = claims.Select(claim => claim.Area).Distinct().Order(StringComparer.Ordinal).ToList();
        var header = string.Concat(areas.Select(area => $"<th scope=\"col\">{Html.Text(area)}</th>"));
        var rows = string.Concat(claims.GroupBy(claim => claim.SharedId).Select(same => Row([.. same], areas)));
        var outcomes = claims.Select(claim => claim.Outcome).Distinct().Order();
        var legend = $"{string.Join(' ', outcomes.Select(ClaimView.Badge))} Point at a mark for its numbers.";
        var table = $"<table><thead><tr><td></td>{header}</tr></thead><tbody>{rows}</tbody></table>";
        return $"<div class=\"wb-grid\">{table}</div><div class=\"wb-note\">{legend}</div>";
    }

    private static string Row(List<ClaimEntry> same, List<string> areas)
    {
        var cells = areas.Select(area => Cell(same.Find(claim => claim.Area == area)));
        return $"<tr><th scope=\"row\">{Html.Text(same[0].Claim)}</th>{string.Concat(cells)}</tr>";
    }

    private static string Cell(ClaimEntry? claim)
    {
        if (claim is null)
            return "<td></td>";

        var words = Html.Text($"{claim.Area}: {claim.ToLine()}");
        var shape = OutcomeMark.Shape(claim.Outcome);
        var mark = $"<svg viewBox=\"-7 -7 14 14\" role=\"img\" aria-label=\"{words}\">{shape}</svg>";
        return $"<td title=\"{words}\">{mark}</td>";
    }
}
