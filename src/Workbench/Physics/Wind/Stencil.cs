namespace Workbench;

/// <summary>The weather at a place as a mix of up to four sites: the corners of its grid cell, and how far north and east it lies in it.</summary>
internal readonly record struct Stencil(
    int SouthWest,
    int SouthEast,
    int NorthWest,
    int NorthEast,
    float North,
    float East
)
{
    /// <summary>Gives each farm its stencil: bilinear on a grid, and otherwise its named or nearest site.</summary>
    /// <remarks>A grid reaches half a cell beyond its edge. A point reaches 150 km, and the centre of a region 300 km.</remarks>
    public static Func<WindFarm, Stencil> On(SiteSet sites)
    {
        var corners = sites
            .Index()
            .DistinctBy(site => (site.Item.Latitude, site.Item.Longitude))
            .ToDictionary(site => (site.Item.Latitude, site.Item.Longitude), site => site.Index);
        var reach = sites.Layout == SiteLayout.Regions ? 300 : 150;
        return farm =>
        {
            static Stencil Only(int site) => new(site, site, site, site, 0, 0);
            var (latitude, longitude) = (farm.Site.Latitude, farm.Site.Longitude);
            WorkbenchException Outside(string how) =>
                new(
                    FormattableString.Invariant(
                        $"The wind farm '{farm.Site.Name}' at {latitude:0.###}° N, {longitude:0.###}° E lies outside the weather's area: {how}. Check that latitude and longitude are not swapped, or use weather that covers it."
                    )
                );
            if (farm.WeatherSite is { } named)
                return Only(sites.IndexOf(named));
            if (sites.Layout != SiteLayout.Grid)
            {
                var (distance, nearest) = sites
                    .Select((site, index) => (site.KilometresTo(latitude, longitude), index))
                    .Min();
                return distance <= reach
                    ? Only(nearest)
                    : throw Outside($"the nearest site, {sites[nearest].Name}, is {distance:N0} km away");
            }

            var (ys, xs) = (sites.Latitudes, sites.Longitudes);
            if ((Cell(ys, latitude), Cell(xs, longitude)) is not (var (row, north), var (column, east)))
            {
                throw Outside(
                    FormattableString.Invariant($"the grid spans {ys[0]} to {ys[^1]}° N and {xs[0]} to {xs[^1]}° E")
                );
            }

            return new(
                corners[(ys[row], xs[column])],
                corners[(ys[row], xs[column + 1])],
                corners[(ys[row + 1], xs[column])],
                corners[(ys[row + 1], xs[column + 1])],
                north,
                east
            );
        };
    }

    /// <summary>The values at the place. A corner with no weight is not looked at, so its gaps do not spread.</summary>
    public void Mix(float[][] field, int first, Span<float> into)
    {
        into.Clear();
        foreach (
            var (site, weight) in (ReadOnlySpan<(int, float)>)
                [
                    (SouthWest, (1 - North) * (1 - East)),
                    (SouthEast, (1 - North) * East),
                    (NorthWest, North * (1 - East)),
                    (NorthEast, North * East),
                ]
        )
        {
            if (weight > 0)
            {
                System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(
                    field[site].AsSpan(first, into.Length),
                    weight,
                    into,
                    into
                );
            }
        }
    }

    private static (int Index, float Share)? Cell(double[] lines, double at)
    {
        var index = Math.Clamp(
            Array.BinarySearch(lines, at) is var found && found >= 0 ? found : ~found - 1,
            0,
            lines.Length - 2
        );
        var share = (at - lines[index]) / (lines[index + 1] - lines[index]);
        return share is >= -0.5001 and <= 1.5001 ? (index, (float)Math.Clamp(share, 0, 1)) : null;
    }
}
