using System.Collections;

namespace Workbench;

/// <summary>How the sites of a set lie, which decides how weather is carried to a place between them.</summary>
public enum SiteLayout
{
    /// <summary>Scattered points.</summary>
    Points,

    /// <summary>Every pairing of some latitudes with some longitudes.</summary>
    Grid,

    /// <summary>Regions, each with its mean weather and its centre.</summary>
    Regions,
}

/// <summary>The sites on which weather is given, in a fixed order.</summary>
public sealed class SiteSet : IReadOnlyList<Site>
{
    private const int MostNamesListed = 12;

    // How far weather is carried from a site, in km.
    private const double PointReach = 150;
    private const double RegionReach = 300;

    // A coast is drawn only to a cell or so, and land weather says nothing of the open sea.
    private const double CellsOfReachOverGaps = 2;

    private readonly Site[] _sites;
    private readonly Dictionary<string, int> _indices;

    private SiteSet(IEnumerable<Site> sites, bool regions, IReadOnlyDictionary<string, Outline>? borders = null)
    {
        Borders = borders ?? new Dictionary<string, Outline>();
        _sites = [.. sites];
        Require.That(_sites.Length > 0, "A set of sites needs at least one site.");
        if (_sites.GroupBy(site => site.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new WorkbenchException($"Two sites are named '{twice.Key}'. Give each a name of its own.");
        _indices = _sites.Index().ToDictionary(site => site.Item.Name, site => site.Index);
        Latitudes = [.. _sites.Select(site => site.Latitude).Distinct().Order()];
        Longitudes = [.. _sites.Select(site => site.Longitude).Distinct().Order()];
        if (regions)
            Layout = SiteLayout.Regions;
        else
            Layout = FillsAGrid() ? SiteLayout.Grid : SiteLayout.Points;
        Cells = Layout == SiteLayout.Grid ? new(Latitudes, Longitudes) : null;
    }

    /// <summary>Whether the sites are a grid, scattered points or regions.</summary>
    public SiteLayout Layout { get; }

    /// <inheritdoc/>
    public int Count => _sites.Length;

    /// <summary>The borders of the regions that have one, by their names.</summary>
    internal IReadOnlyDictionary<string, Outline> Borders { get; }

    internal double[] Latitudes { get; }

    internal double[] Longitudes { get; }

    /// <summary>The cells between the sites, if those are a grid.</summary>
    internal GridCells? Cells { get; }

    /// <summary>The km over which a site's weather counts for a place that no cell of a grid holds.</summary>
    internal double Reach => ReachOverGaps ?? (Layout == SiteLayout.Regions ? RegionReach : PointReach);

    /// <summary>The shorter reach of a grid from which empty cells were left out.</summary>
    private double? ReachOverGaps { get; init; }

    /// <inheritdoc/>
    public Site this[int index] => _sites[index];

    /// <summary>Every pairing of the latitudes with the longitudes.</summary>
    public static SiteSet Grid(IEnumerable<double> latitudes, IEnumerable<double> longitudes) =>
        Points(from latitude in latitudes from longitude in longitudes select Site.At(latitude, longitude));

    /// <summary>Single places. They count as a grid if they fill one.</summary>
    public static SiteSet Points(params IEnumerable<Site> sites) => new(sites, regions: false);

    /// <summary>Regions, each given by its centre. A place belongs to the one whose centre is nearest.</summary>
    public static SiteSet Regions(params IEnumerable<Site> centres) => new(centres, regions: true);

    /// <summary>Regions with their borders, so that a place belongs to the one that contains it.</summary>
    public static SiteSet RegionsWithBorders(params IEnumerable<Zone> regions)
    {
        var all = regions.ToList();
        var borders = new Dictionary<string, Outline>();
        foreach (var region in all)
        {
            borders[region.Name] = region.Outline
                ?? throw new WorkbenchException($"The region '{region.Name}' has no outline. Give each one, or none.");
        }
        return new(all.Select(region => region.Centre), regions: true, borders);
    }

    /// <inheritdoc/>
    public IEnumerator<Site> GetEnumerator() => _sites.AsEnumerable().GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() =>
        Layout switch
        {
            SiteLayout.Grid => $"a grid of {Latitudes.Length} × {Longitudes.Length} points",
            SiteLayout.Regions when Count == 1 => $"1 region ({_sites[0].Name})",
            SiteLayout.Regions => $"{Count} regions ({Names.List(_sites.Select(site => site.Name), MostNamesListed)})",
            _ when Count == 1 => $"one point ({_sites[0].Name})",
            _ => $"{Count} points",
        };

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal int IndexOf(string name)
    {
        if (_indices.TryGetValue(name, out var index))
            return index;

        var names = Names.List(_sites.Select(site => $"'{site.Name}'"), MostNamesListed);
        throw new WorkbenchException($"The weather has no site '{name}'. Its sites are: {names}.");
    }

    /// <summary>
    /// How far a place lies from a site, or from its region's border if that is known: zero inside it.
    /// </summary>
    internal double KilometresBetween(Site site, Site place) =>
        Borders.TryGetValue(site.Name, out var border)
            ? border.KilometresTo(place)
            : site.KilometresTo(place.Latitude, place.Longitude);

    /// <summary>The sites in the order of their distance from a place. A region that contains it comes first.</summary>
    internal IEnumerable<Site> ByDistanceFrom(Site place) => _sites.OrderBy(site => KilometresBetween(site, place));

    /// <summary>The site whose weather counts for a place. A far-off place is refused, as the given subject.</summary>
    internal Site Nearest(Site place, string subject)
    {
        var nearest = _sites.MinBy(site => KilometresBetween(site, place))!;
        var distance = KilometresBetween(nearest, place);
        if (distance <= Reach || Cells?.Around(place) is not null)
            return nearest;

        var reason = $"the nearest site, {nearest.Name}, is {distance:N0} km away";
        if (Cells is { } cells)
            reason = $"the grid spans {cells}, and {reason}";
        if (ReachOverGaps is not null)
            reason += ", since cells without values, as at sea, are left out";
        throw Outside(place, subject, reason);
    }

    internal static WorkbenchException Outside(Site place, string subject, string reason) =>
        new(
            $"{subject} '{place.Name}' at {place.Latitude:0.###}° N, {place.Longitude:0.###}° E "
                + $"lies outside the weather's area: {reason}. "
                + "Check that latitude and longitude are not swapped, or use weather that covers it."
        );

    internal SiteSet Subset(IEnumerable<int> indices) => Subset(indices, ReachOverGaps);

    /// <summary>The sites that have values. The user is told of the others.</summary>
    internal SiteSet WithoutEmpty(IReadOnlyList<int> kept)
    {
        var empty = Enumerable.Range(0, Count).Except(kept).Select(index => $"'{_sites[index].Name}'");
        Work.Notify(
            $"{Count - kept.Count:N0} of the weather's {Count:N0} sites have no values, as the sea has none in "
                + $"ERA5-Land, and are left out: {Names.List(empty, most: 3)}."
        );
        var reach = CellsOfReachOverGaps * Cells?.KilometresAcross;
        return Subset(kept, reach < PointReach ? reach : null);
    }

    private SiteSet Subset(IEnumerable<int> indices, double? reachOverGaps) =>
        new(indices.Select(index => _sites[index]), Layout == SiteLayout.Regions, Borders)
        {
            ReachOverGaps = reachOverGaps,
        };

    private bool FillsAGrid()
    {
        if (Latitudes.Length < 2 || Longitudes.Length < 2)
            return false;

        var places = _sites.DistinctBy(site => (site.Latitude, site.Longitude)).Count();
        return places == (long)Latitudes.Length * Longitudes.Length;
    }
}
