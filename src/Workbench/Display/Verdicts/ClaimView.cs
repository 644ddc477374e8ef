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
        var evidence = claim.Evidence(afterLimit: claim.OurMargin ? "*" : "");
        string[] parts = [evidence, claim.LacksGrounds ? claim.Reason : "", namesArea ? $"On {claim.Area}." : ""];
        var numbers = string.Join(". ", parts.Where(part => part.Length > 0).Select(part => part.TrimEnd('.')));

        var sentence = Html.Text(claim.OurReading ? $"{claim.Claim} †" : claim.Claim);
        var says = $"{sentence}<span class=\"wb-numbers\">{Html.Text(numbers)}</span>";
        var head = $"{Badge(claim.Outcome)}<span class=\"wb-says\">{says}</span>{IntervalPlot.Of(claim)}";
        var why = $"<p class=\"wb-why\">{Html.Text(Why(claim))}</p>{Readings(claim)}";
        return $"<details class=\"wb-claim\"{(open ? " open" : "")}><summary>{head}</summary>{why}</details>";
    }

    private static string Readings(ClaimEntry claim)
    {
        var items = claim.Readings.Select(reading => $"<li>{Html.Text($"{reading.Name}: {reading.Numbers()}")}</li>");
        return claim.Readings.Count > 1 ? $"<ul class=\"wb-why\">{string.Concat(items)}</ul>" : "";
    }

    private static string Why(ClaimEntry claim)
    {
        List<string> sentences = [];
        if (claim.Measure is not null)
            sentences.Add($"The estimate is {claim.Measure}.");
        if (claim.Interval is not null)
            sentences.Add($"In brackets: the {claim.Interval}.");
        if (!claim.LacksGrounds)
            sentences.Add(claim.Reason);
        if (claim.Chance is { } chance)
            sentences.Add(AboutChance(chance, Condition.Parse(claim.Condition)));
        if (claim.ComputedFrom.Count > 0)
            sentences.Add($"Computed from: {string.Join("; ", claim.ComputedFrom)}.");
        if (claim.OurMargin)
            sentences.Add("*The paper has words and no number, so the limit is ours.");
        if (claim.OurReading)
            sentences.Add("†This is our reading of a table or an assumption, and no sentence of the authors.");
        sentences.Add(claim.Source is null ? $"({claim.Id})" : $"({claim.Source}; {claim.Id})");
        return string.Join(' ', sentences);
    }

    private static string AboutChance(ChanceLevel chance, Condition condition)
    {
        var meaning = chance.Meaning is null ? "" : $": {chance.Meaning}";
        var level = $"With no effect at all, one would get {CellText.Of(chance.Value)}{meaning}.";
        return condition.Meets(chance.Value)
            ? $"{level} That meets the condition too, so set the estimate against it."
            : level;
    }
}
