namespace Workbench;

/// <summary>
/// Gives each farm its stencil: bilinear in a grid's cell, and otherwise its region or the nearest site.
/// </summary>
internal sealed class StencilFinder
{
    public const string Subject = "The wind farm";

    private readonly SiteSet _sites;
    private readonly Dictionary<(double Latitude, double Longitude), int> _siteAt = [];

    public StencilFinder(SiteSet sites)
    {
        _sites = sites;
        foreach (var (index, site) in sites.Index())
            _siteAt.TryAdd((site.Latitude, site.Longitude), index);
    }

    public Stencil For(WindFarm farm) =>
        farm.WeatherSite is { } name ? Stencil.Only(_sites.IndexOf(name)) : At(farm.Site);

    public Stencil At(Site place)
    {
        if (_sites.Cells?.Around(place) is { } cell)
            return In(cell);
        if (_sites.Cells is { } cells && cells.IsBeyondEdge(place))
            throw SiteSet.Outside(place, Subject, $"the grid spans {cells}");

        var nearest = _sites.Nearest(place, Subject);
        return Stencil.Only(_sites.IndexOf(nearest.Name));
    }

    private Stencil In(GridCell cell)
    {
        var (row, column) = cell;
        return new(
            SouthWest: _siteAt[(row.Low, column.Low)],
            SouthEast: _siteAt[(row.Low, column.High)],
            NorthWest: _siteAt[(row.High, column.Low)],
            NorthEast: _siteAt[(row.High, column.High)],
            North: row.Share,
            East: column.Share
        );
    }
}
