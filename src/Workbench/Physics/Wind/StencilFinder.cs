using static System.FormattableString;

namespace Workbench;

/// <summary>Gives each farm its stencil: bilinear on a grid, and otherwise its region or the nearest site.</summary>
internal sealed class StencilFinder
{
    // How far weather reaches: a point or a region in km, and a grid in cells beyond its edge.
    private const double PointReach = 150;
    private const double RegionReach = 300;
    private const double GridReach = 0.5001;

    private readonly SiteSet _sites;
    private readonly Dictionary<(double Latitude, double Longitude), int> _siteAt = [];

    public StencilFinder(SiteSet sites)
    {
        _sites = sites;
        foreach (var (index, site) in sites.Index())
            _siteAt.TryAdd((site.Latitude, site.Longitude), index);
    }

    public Stencil For(WindFarm farm)
    {
        if (farm.WeatherSite is { } name)
            return Stencil.Only(_sites.IndexOf(name));
        return _sites.Layout == SiteLayout.Grid ? InGrid(farm.Site) : Nearest(farm.Site);
    }

    private Stencil Nearest(Site farm)
    {
        var nearest = _sites.ByDistanceFrom(farm).First();
        var distance = _sites.KilometresBetween(nearest, farm);
        var reach = _sites.Layout == SiteLayout.Regions ? RegionReach : PointReach;
        return distance <= reach
            ? Stencil.Only(_sites.IndexOf(nearest.Name))
            : throw Outside(farm, $"the nearest site, {nearest.Name}, is {distance:N0} km away");
    }

    private Stencil InGrid(Site farm)
    {
        var latitudes = _sites.Latitudes;
        var longitudes = _sites.Longitudes;
        if (Locate(latitudes, farm.Latitude) is not { } row || Locate(longitudes, farm.Longitude) is not { } column)
        {
            var northwards = Invariant($"{latitudes[0]} to {latitudes[^1]}° N");
            var eastwards = Invariant($"{longitudes[0]} to {longitudes[^1]}° E");
            throw Outside(farm, $"the grid spans {northwards} and {eastwards}");
        }

        return new(
            SouthWest: _siteAt[(row.Low, column.Low)],
            SouthEast: _siteAt[(row.Low, column.High)],
            NorthWest: _siteAt[(row.High, column.Low)],
            NorthEast: _siteAt[(row.High, column.High)],
            North: row.Share,
            East: column.Share
        );
    }

    /// <summary>The grid lines around a coordinate, or null if it is beyond their reach.</summary>
    private static Bracket? Locate(double[] lines, double coordinate)
    {
        var found = Array.BinarySearch(lines, coordinate);
        var below = found >= 0 ? found : ~found - 1;
        var index = Math.Clamp(below, 0, lines.Length - 2);
        var low = lines[index];
        var high = lines[index + 1];
        var share = (coordinate - low) / (high - low);
        var isInReach = share is >= -GridReach and <= 1 + GridReach;
        return isInReach ? new Bracket(low, high, (float)Math.Clamp(share, 0, 1)) : null;
    }

    private static WorkbenchException Outside(Site farm, string reason)
    {
        var place = Invariant($"{farm.Latitude:0.###}° N, {farm.Longitude:0.###}° E");
        return new(
            $"The wind farm '{farm.Name}' at {place} lies outside the weather's area: {reason}. "
                + "Check that latitude and longitude are not swapped, or use weather that covers it."
        );
    }

    /// <summary>Two neighbouring grid lines, and how far a place lies from the low towards the high one.</summary>
    private readonly record struct Bracket(double Low, double High, float Share);
}
