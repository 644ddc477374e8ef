namespace Workbench;

/// <summary>Makes some HTML a link to where a claim is tested.</summary>
internal delegate string ClaimLink(ClaimEntry claim, string html);

/// <summary>
/// Claims as HTML: a row for each, with its outcome and a small plot. A click on a row shows its reasons.
/// </summary>
internal static class ClaimView
{
    /// <summary>A list of claims under a title.</summary>
    /// <param name="title">The title.</param>
    /// <param name="claims">The claims.</param>
    /// <param name="open">Whether the reasons show from the start.</param>
    /// <param name="link">How each is linked to its test; by default none is.</param>
    public static string Box(string title, IReadOnlyList<ClaimEntry> claims, bool open, ClaimLink? link = null)
    {
        var isSynthetic = claims.Any(claim => claim.Outcome == ClaimOutcome.Synthetic);
        var rows = Rows(claims, open, link ?? ((_, html) => html));
        return Html.Box(title, isSynthetic ? DemoArea.Synthetic : Provenance.None, rows);
    }

    /// <summary>An outcome as its shape and its word.</summary>
    public static string Badge(ClaimOutcome outcome)
    {
        var shape = $"<svg viewBox=\"-7 -7 14 14\" aria-hidden=\"true\">{OutcomeMark.Shape(outcome)}</svg>";
        return $"<span class=\"wb-outcome\">{shape}{ClaimEntry.Word(outcome)}</span>";
    }

    private static string Rows(IReadOnlyList<ClaimEntry> claims, bool open, ClaimLink link)
    {
        var inGrid = claims.Where(claim => claim.SharedId is not null && !open).ToList();
        var listed = claims.Except(inGrid).ToList();
        var usualArea = listed.CountBy(claim => claim.Area).OrderByDescending(area => area.Value).FirstOrDefault().Key;
        var keys = new AreaKeys(listed);
        bool NamesArea(ClaimEntry claim) =>
            claim.Area.Length > 0 && (claim.Area != usualArea || keys.Of(claim) != claim.Id);

        var rows = listed.Select(claim => Row(claim, open, NamesArea(claim), link));
        return string.Concat(rows) + new ClaimGrid(inGrid, link).Render();
    }

    private static string Row(ClaimEntry claim, bool open, bool namesArea, ClaimLink link)
    {
        var evidence = claim.Evidence(afterLimit: claim.OurMargin ? "*" : "");
        string[] parts = [evidence, claim.LacksGrounds ? claim.Reason : "", namesArea ? $"On {claim.Area}." : ""];
        var numbers = string.Join(". ", parts.Where(part => part.Length > 0).Select(part => part.TrimEnd('.')));

        var sentence = Html.Text(claim.OurReading ? $"{claim.Claim} †" : claim.Claim);
        var says = $"{link(claim, sentence)}<span class=\"wb-numbers\">{Html.Text(numbers)}</span>";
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
