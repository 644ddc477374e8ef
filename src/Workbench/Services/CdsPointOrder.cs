namespace Workbench;

/// <summary>ERA5 at a few grid points, from the time-series data set: one job to a point, for all years.</summary>
/// <param name="points">The points.</param>
/// <param name="years">The years.</param>
/// <param name="lastDay">The last day that ERA5 has.</param>
/// <param name="results">The cache.</param>
internal sealed class CdsPointOrder(List<Site> points, TimeAxis years, DateTime lastDay, CdsResults results)
    : CdsOrder(years, results)
{
    protected override int Points => points.Count;

    public override List<CdsRequest> Missing() =>
        [.. points.Select(RequestFor).Where(request => Results.Find(request) is null)];

    public override Weather Read()
    {
        var options = new ReadOptions();
        var tables = points.Select(point => FileFormats.OpenTable(Results.PathOf(RequestFor(point)), options));
        var credited = tables.Select(table => table with { Provenance = new(CdsClient.Source) });
        return PointWeather.Read([.. credited.Select(table => new TimeTable(table, options))], options);
    }

    // The next New Year's Day holds the radiation of the last hour.
    private CdsRequest RequestFor(Site point) =>
        new CdsPointRequest(point, Years.Start, LastDay: Years.End <= lastDay ? Years.End : lastDay);
}
