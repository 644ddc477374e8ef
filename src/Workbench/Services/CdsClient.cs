using System.Net;

namespace Workbench;

/// <summary>
/// Fetches hourly ERA5 from the Copernicus Climate Data Store, in as few jobs as it allows. A stopped download goes on
/// where it was.
/// </summary>
/// <remarks>
/// The key comes from <c>CDSAPI_KEY</c> or <c>~/.cdsapirc</c>, and the address from <c>CDSAPI_URL</c> or the same file.
/// </remarks>
public sealed class CdsClient
{
    internal const string LacksKey = $"The Climate Data Store needs your key: {CdsAnswer.WhereKeyGoes}.";

    internal static readonly Source Source = new(
        "ERA5",
        "Copernicus Climate Change Service, through the Climate Data Store"
    );

    // So many named places get a job each, however few the years: the box around them could be a continent.
    private const int FewPlaces = 10;
    private const int DaysUntilPublished = 6;

    private readonly string _url;
    private readonly Service _service;
    private readonly Pacer _pacer;

    /// <summary>A client with the user's key.</summary>
    public CdsClient()
        : this(CdsSettings.Url, CdsSettings.Key, new()) { }

    internal CdsClient(string url, string? key, Pacer pacer)
    {
        _url = url.TrimEnd('/');
        _pacer = pacer;
        _service = new("The Climate Data Store", $"{_url}/retrieve/v1", pacer)
        {
            Key = key,
            KeyHeader = "PRIVATE-TOKEN",
            KeyScope = _url,
            IsOftenDown = true,
        };
    }

    internal bool HasKey => _service.Key is not null;

    private DateTime LastDay => _pacer.Now.Date.AddDays(-DaysUntilPublished);

    /// <summary>
    /// Wind at 10 and 100 m, temperature and irradiance, on the 0.25° grid around an outline. It says the size, the
    /// number of jobs and their likely duration before it starts.
    /// </summary>
    public Weather Fetch(Outline area, int firstYear, int lastYear, CancellationToken cancellationToken = default) =>
        Fetch(OrderFor(area, firstYear, lastYear), cancellationToken);

    /// <summary>
    /// The same variables at the point of the grid that is nearest to each site. For a few sites, each takes one job,
    /// however many the years.
    /// </summary>
    public Weather FetchAt(SiteSet sites, int firstYear, int lastYear, CancellationToken cancellationToken = default)
    {
        var atPoints = Fetch(OrderFor(sites, firstYear, lastYear), cancellationToken);
        var nearest = sites.Select(site => atPoints.Sites.ByDistanceFrom(site).First()).ToArray();
        var variables = atPoints.Variables.Union(atPoints.WindHeights.Select(WeatherVariable.WindSpeed));
        return new(atPoints.Axis, sites, variables, atPoints.Provenance, Read);

        // Two sites may share a point.
        float[][] Read(WeatherVariable variable, TimeAxis axis, int[] asked)
        {
            var chosen = atPoints.Select(asked.Select(site => nearest[site])).On(axis);
            var field = chosen.Field(variable);
            return Array.ConvertAll(asked, site => field[chosen.Sites.IndexOf(nearest[site].Name)]);
        }
    }

    internal CdsOrder OrderFor(Outline area, int firstYear, int lastYear)
    {
        var box = CdsBox.Around(area);
        var grid = GridOrderFor(box, firstYear, lastYear);
        var pointsNeedFewerJobs = box.Points < CdsGridOrder.JobsFor(grid.Years.Years.Count);
        return pointsNeedFewerJobs ? PointsUnlessCached(box.GridPoints(), grid) : grid;
    }

    internal CdsOrder OrderFor(SiteSet sites, int firstYear, int lastYear)
    {
        var points = sites.Select(CdsBox.NearestGridPoint).Distinct().ToList();
        var grid = GridOrderFor(CdsBox.Around(points), firstYear, lastYear);
        var areFew = points.Count <= Math.Max(FewPlaces, CdsGridOrder.JobsFor(grid.Years.Years.Count));
        return areFew ? PointsUnlessCached(points, grid) : grid;
    }

    internal CdsGridOrder GridOrderFor(CdsBox box, int firstYear, int lastYear)
    {
        var years = TimeAxis.Hourly((int)Require.Between(firstYear, 1940, LastDay.Year), lastYear);
        return new(box, years, LastDay, new(_service.Cache, _pacer.Now.Date));
    }

    /// <summary>Fails if the store turns the key down. If it cannot say just now, the first job will tell.</summary>
    internal void VerifyKey(CancellationToken cancellationToken)
    {
        var call = new Call($"{_url}/profiles/v1/account/verification/pat", Persistence.TryOnce) { Json = "{}" };
        Answer answer;
        try
        {
            answer = _service.Send(call, cancellationToken);
        }
        catch (WorkbenchException)
        {
            return;
        }
        if (answer.Status == HttpStatusCode.Unauthorized)
            throw answer.Failure(_service);
    }

    /// <summary>Gets what the cache lacks of an order.</summary>
    internal void Complete(CdsOrder order, CancellationToken cancellationToken)
    {
        var jobs = order.Missing().Count;
        if (jobs == 0)
            return;
        Require.That(HasKey, $"{order.Describe()}. {LacksKey}");
        Work.Notify($"Fetching {order.Describe()}. If you stop it, it later goes on where it was.");

        using var work = new Work("Fetching ERA5", jobs, cancellationToken);
        while (true)
        {
            // The store wants one job at a time from a user. Another run may have fetched ours while we waited.
            using var turn = FileLock.Take(_service.Cache.PathOf("jobs", ""), work.Token);
            if (order.Missing() is not [var next, ..])
                return;
            Retrieve(next, order.Results, work.Token);
            work.Advance(1);
        }
    }

    private CdsOrder PointsUnlessCached(List<Site> points, CdsGridOrder grid) =>
        grid.Missing().Count == 0 ? grid : new CdsPointOrder(points, grid.Years, LastDay, grid.Results);

    private Weather Fetch(CdsOrder order, CancellationToken cancellationToken)
    {
        Complete(order, cancellationToken);
        return order.Read().Between(order.Years.Start, order.Years.End);
    }

    private void Retrieve(CdsRequest request, CdsResults results, CancellationToken cancellationToken)
    {
        if (results.Find(request) is not null)
            return;

        var job = new CdsJob(_service, _pacer, request, cancellationToken);
        if (!results.IsSplit(request) && job.TryRetrieve(results.PathOf(request)))
        {
            results.DeleteSuperseded(request);
            return;
        }

        results.MarkSplit(request);
        foreach (var half in request.Halves())
            Retrieve(half, results, cancellationToken);
    }
}
