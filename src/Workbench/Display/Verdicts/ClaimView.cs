namespace Workbench;

/// <summary>
/// Claims as HTML: a row for each, with its outcome and a small plot. A click on a row shows its reasons.
/// </summary>
internal static class ClaimView
{
    public const string Style = """
        .wb-claim { border-top: 1px solid #8884; font-size: 14px; line-height: 1.3; }
        .wb-claim > summary { display: flex; flex-wrap: wrap; align-items: center; gap: 0 .7em; padding: .35em 0;
          cursor: pointer; list-style: none; }
        .wb-claim > summary::-webkit-details-marker { display: none; }
        .wb-claim .wb-outcome { flex: 0 0 6.6em; }
        .wb-claim .wb-says { flex: 1 1 13em; }
        .wb-claim .wb-numbers { display: block; font-size: 12px; opacity: .8; font-variant-numeric: tabular-nums; }
        .wb-claim .wb-plot { flex: 0 0 170px; width: 170px; height: 34px; margin: 0 0 0 auto; }
        .wb-claim .wb-why { margin: 0 0 .6em; font-size: 13px; max-width: 60em; }
        .wb-outcome { font-weight: 600; white-space: nowrap; }
        .wb-outcome svg { display: inline; width: 14px; height: 14px; margin: 0 .35em 0 0; vertical-align: -2px; }
        """;

    /// <summary>A list of claims.</summary>
    /// <param name="claims">The claims.</param>
    /// <param name="open">Whether the reasons show from the start.</param>
    public static string Rows(IReadOnlyList<ClaimEntry> claims, bool open = false)
    {
        var inGrid = claims.Where(claim => claim.SharedId is not null && !open).ToList();
        var listed = claims.Except(inGrid).ToList();
        var usualArea = listed.CountBy(claim => claim.Area).OrderByDescending(area => area.Value).FirstOrDefault().Key;
        var keys = new AreaKeys(listed);
        bool NamesArea(ClaimEntry claim) =>
            claim.Area.Length > 0 && (claim.Area != usualArea || keys.Of(claim) != claim.Id);

        var rows = listed.Select(claim => Row(claim, open, NamesArea(claim)));
        return string.Concat(rows) + ClaimGrid.Render(inGrid);
    }

    public static string Box(string title, IReadOnlyList<ClaimEntry> claims, bool open)
    {
        var isSynthetic = claims.Any(claim => claim.Outcome == ClaimOutcome.Synthetic);
        return Html.Box(title, isSynthetic ? DemoArea.Synthetic : Provenance.None, Rows(claims, open));
    }

    /// <summary>An outcome as its shape and its word.</summary>
    public static string Badge(ClaimOutcome outcome)
    {
        var shape = $"<svg viewBox=\"-7 -7 14 14\" aria-hidden=\"true\">{OutcomeMark.Shape(outcome)}</svg>";
        return $"<span class=\"wb-outcome\">{shape}{ClaimEntry.Word(outcome)}</span>";
    }

    private static string Row(ClaimEntry claim, bool open, bool namesArea)
    {
        var margin = claim.OurMargin ? "*" : "";
        var place = namesArea ? $", on {claim.Area}" : "";
        var numbers = claim.Low is null
            ? ReasonIn(claim, namesArea)
            : $"{claim.Numbers()}; needs {claim.Condition}{margin}{place}";
        var says = $"{Html.Text(claim.Claim)}<span class=\"wb-numbers\">{Html.Text(numbers)}</span>";
        var head = $"{Badge(claim.Outcome)}<span class=\"wb-says\">{says}</span>{IntervalPlot.Of(claim)}";
        var why = $"<p class=\"wb-why\">{Html.Text(Why(claim))}</p>";
        return $"<details class=\"wb-claim\"{(open ? " open" : "")}><summary>{head}</summary>{why}</details>";
    }

    private static string ReasonIn(ClaimEntry claim, bool namesArea) =>
        namesArea ? $"{claim.Area}: {claim.Reason}" : claim.Reason;

    private static string Why(ClaimEntry claim)
    {
        List<string> sentences = [];
        if (claim.Measure is not null)
            sentences.Add($"The estimate is {claim.Measure}.");
        if (claim.Interval is not null)
            sentences.AddRange($"In brackets: the {claim.Interval}.", claim.Reason);
        if (claim.ComputedFrom.Count > 0)
            sentences.Add($"Computed from: {string.Join("; ", claim.ComputedFrom)}.");
        if (claim.OurMargin)
            sentences.Add("*The paper has words and no number, so the limit is ours.");
        sentences.Add(claim.Source is null ? $"({claim.Id})" : $"({claim.Source}; {claim.Id})");
        return string.Join(' ', sentences);
    }
}
