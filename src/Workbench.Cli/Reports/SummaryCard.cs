namespace Workbench.Cli;

/// <summary>A run in one screen: its paper's claim, its key figure, and each conclusion with its outcome.</summary>
internal static class SummaryCard
{
    /// <summary>How to read the outcomes and their plots.</summary>
    public static string Legend =>
        "<p class=\"legend\">Each conclusion has an estimate with an interval, drawn over the shaded values that meet "
        + $"its condition. It {Badge(ClaimOutcome.Holds)} if all of the interval is shaded, and "
        + $"{Badge(ClaimOutcome.Fails)} if none is. Otherwise it is {Badge(ClaimOutcome.Unclear)}, or "
        + $"{Badge(ClaimOutcome.Untested)} if the data cannot tell. An outcome is a finding on this run's data. "
        + "A limit marked * is ours, and a conclusion marked † is our reading of the paper. A conclusion links to its test, and its numbers open to its details.</p>";

    /// <summary>The card, whose claims are links into the report at an address.</summary>
    public static string Render(StoredRun run, string report, bool withFigure)
    {
        var summary = run.Summary;
        var thesis = summary.Thesis is null
            ? ""
            : $"<p class=\"thesis\"><strong>{Html.Text(summary.Citation)}:</strong> {Html.Text(summary.Thesis)}</p>";
        var figure = withFigure && summary.KeyFigure is not null ? $"<div class=\"key\">{summary.KeyFigure}</div>" : "";
        var rows = ClaimView.Box("", run.Claims, open: false, Anchors.LinksTo(report, run.Claims));
        var claims = run.Claims.Count > 0 ? $"<div class=\"claims\">{rows}</div>" : "";
        return $"{thesis}{Page.About(run.Run, run.Results)}<div class=\"card\">{claims}{figure}</div>";
    }

    /// <summary>How many claims have each outcome, with the outcomes' shapes.</summary>
    public static string Counts(IEnumerable<ClaimEntry> claims)
    {
        var counts = claims.CountBy(claim => claim.Outcome).OrderBy(count => count.Key);
        return string.Concat(counts.Select(count => $"<span>{Badge(count.Key)} {count.Value}</span>"));
    }

    private static string Badge(ClaimOutcome outcome) => ClaimView.Badge(outcome);
}
