namespace Workbench;

/// <summary>The box in which an area says what its data is, and what was done to it.</summary>
internal static class AreaView
{
    // A longer table of series starts folded.
    private const int MostRowsShown = 12;

    public static string Render(Area area)
    {
        var notes = Html.List([.. WeatherNotes(area), .. area.Notes, .. EstimateNotes(area)]);
        var credits = $"<div class=\"wb-note\">{Html.Credits(area.Provenance)}</div>";
        return Html.Box($"{area}", area.Provenance, notes + SeriesTable(area) + Preparations(area) + credits);
    }

    private static IEnumerable<string> WeatherNotes(Area area)
    {
        if (!area.HasWeather)
            yield break;
        yield return $"Weather: {area.Weather}.";
        if (area.Weather.Sites is { Layout: SiteLayout.Regions, Count: > 1, Borders.Count: 0 })
            yield return "The regions have no borders here, so a place takes the one whose centre is nearest.";
    }

    // Drawing the box estimates nothing, so it tells only of the capacities that have been asked for.
    private static IEnumerable<string> EstimateNotes(Area area) =>
        area
            .SeriesNames.Where(area.EstimatesCapacity)
            .GroupBy(name => AboutCapacity(area, name))
            .Select(same => $"The capacity of {Names.List(same)} {same.Key}");

    private static string AboutCapacity(Area area, string name)
    {
        const string Estimate = "is an estimate from output and weather. Its height may be off by a sixth.";
        if (!area.LazyPublished.ContainsKey(name))
            return Estimate;
        return area.FoundCapacities.GetValueOrDefault(name) switch
        {
            null => "is the published one if the output agrees with that, and otherwise an estimate.",
            { IsEstimate: true } => $"{Estimate} The output does not agree with the published figures.",
            _ => "is the published one, which the output agrees with. Its shape between those dates is estimated.",
        };
    }

    private static string SeriesTable(Area area)
    {
        var prepared = area.Prepared.SelectMany(entry => entry.Expand()).Select(entry => entry.Name);
        var rows = area.SeriesNames.Except(prepared).Select(area.Series).Select(Row).ToList();
        var table = Html.Table(new("Series", ["Name", "Years", "Unit", "Mean", "Present (%)"], rows, area.Provenance));
        return rows.Count <= MostRowsShown
            ? table
            : $"<details><summary>The {rows.Count} series, as their sources give them</summary>{table}</details>";
    }

    private static object[] Row(TimeSeries series)
    {
        var years = Names.Years(series.Years(minimumCoverage: 0.01));
        return [series.Name, years, series.Unit.Symbol(), series.Mean(), 100 * series.Coverage];
    }

    private static string Preparations(Area area)
    {
        var lines = area.Prepared.Select(entry => entry.Describe());
        return area.Prepared.Count == 0 ? "" : Html.Box("Prepared from those", Provenance.None, Html.List(lines));
    }
}
