namespace Workbench;

/// <summary>
/// Claims that were tested in several areas, as HTML: a row for each claim, with a mark for each area. A row opens to
/// its numbers.
/// </summary>
internal sealed class ClaimGrid(IReadOnlyList<ClaimEntry> claims, ClaimLink link)
{
    private readonly List<string> _areas =
    [
        .. claims.Select(claim => claim.Area).Distinct().Order(StringComparer.Ordinal),
    ];

    public string Render()
    {
        if (claims.Count == 0)
            return "";

        var rows = claims.GroupBy(claim => claim.SharedId).Select(same => Row([.. same]));
        var outcomes = claims.Select(claim => claim.Outcome).Distinct().Order();
        var legend = $"{string.Join(' ', outcomes.Select(ClaimView.Badge))} Open a row for its numbers.";
        return $"<div class=\"wb-grid\">{string.Concat(rows)}</div><div class=\"wb-note\">{legend}</div>";
    }

    private static string Mark(string area, ClaimEntry? claim)
    {
        var shape = claim is null ? "" : OutcomeMark.Shape(claim.Outcome);
        var words = Html.Text(claim is null ? "not tested" : ClaimEntry.Word(claim.Outcome));
        var mark = $"<svg viewBox=\"-7 -7 14 14\" role=\"img\" aria-label=\"{words}\">{shape}</svg>";
        return $"<span title=\"{Html.Text(claim?.Evidence())}\">{Html.Text(area)}{mark}</span>";
    }

    private string Row(List<ClaimEntry> same)
    {
        var tally = $"<span class=\"wb-numbers\">{ClaimEntry.Tally(same)}</span>";
        var says = $"<span class=\"wb-says\">{link(same[0], Html.Text(same[0].Claim))}{tally}</span>";
        var marks = _areas.Select(area => Mark(area, same.Find(claim => claim.Area == area)));
        var head = $"{says}<span class=\"wb-marks\">{string.Concat(marks)}</span>";

        var lines = same.OrderBy(claim => claim.Area, StringComparer.Ordinal).Select(Line);
        return $"<details class=\"wb-claim\"><summary>{head}</summary><ul class=\"wb-why\">{string.Concat(lines)}</ul></details>";
    }

    private string Line(ClaimEntry claim)
    {
        var grounds = $"{claim.Evidence()} {(claim.LacksGrounds ? claim.Reason : "")}".Trim();
        return $"<li>{link(claim, Html.Text(claim.Area))}: {ClaimEntry.Word(claim.Outcome)}. {Html.Text(grounds)}</li>";
    }
}
