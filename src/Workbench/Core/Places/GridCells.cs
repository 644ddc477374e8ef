namespace Workbench;

/// <summary>Two neighbouring grid lines, and how far a place lies from the low towards the high one.</summary>
internal readonly record struct Bracket(double Low, double High, float Share);

/// <summary>The lines of latitude and of longitude around a place.</summary>
internal readonly record struct GridCell(Bracket Row, Bracket Column);

/// <summary>The cells of a grid, which may cross the date line, circle the globe, or have holes.</summary>
internal sealed class GridCells
{
    // How far a grid reaches beyond its edge, in cells.
    private const double EdgeReach = 0.5001;

    // Lines this many times further apart than the closest have a hole between them.
    private const double WidestCell = 1.5;

    // In degrees. No weather model has wider cells: such sites are places that happen to line up.
    private const double WidestSpacing = 6;

    private readonly double[] _latitudes;
    private readonly double _cellHeight;
    private readonly double _cellWidth;

    // From west to east, and so counted on beyond 180 past the date line; and the same lines as the sites have them.
    private readonly double[] _eastward;
    private readonly double[] _longitudes;

    /// <summary>From at least two latitudes and two longitudes, each in rising order.</summary>
    public GridCells(double[] latitudes, double[] longitudes)
    {
        _latitudes = latitudes;
        _longitudes = FromWestToEast(longitudes);
        _eastward = [.. _longitudes.Select((line, index) => index > 0 && line <= _longitudes[0] ? line + 360 : line)];
        _cellHeight = Gaps(latitudes).Min();
        _cellWidth = Gaps(_eastward).Where(gap => gap > 0).DefaultIfEmpty(360).Min();
    }

    public double KilometresAcross => Site.KilometresPerDegree * Math.Max(_cellHeight, _cellWidth);

    /// <summary>
    /// The cell that holds a place, or reaches it from the edge. Null outside the grid and over a hole.
    /// </summary>
    public GridCell? Around(Site place)
    {
        var row = Locate(_latitudes, _latitudes, place.Latitude, _cellHeight);
        var column = Locate(_eastward, _longitudes, Eastward(place.Longitude), _cellWidth);
        return row is null || column is null ? null : new(row.Value, column.Value);
    }

    /// <summary>Whether a place lies further out than the outermost lines reach.</summary>
    public bool IsBeyondEdge(Site place) =>
        IsBeyond(_latitudes, place.Latitude) || IsBeyond(_eastward, Eastward(place.Longitude));

    public override string ToString() =>
        $"{_latitudes[0]} to {_latitudes[^1]}° N and {_longitudes[0]} to {_longitudes[^1]}° E";

    private static double[] Gaps(double[] lines) => [.. lines.Zip(lines.Skip(1), (low, high) => high - low)];

    // The widest gap around the globe is the grid's outside. A grid that has none ends with its first line again.
    private static double[] FromWestToEast(double[] longitudes)
    {
        var gaps = Gaps(longitudes);
        var overDateLine = longitudes[0] + 360 - longitudes[^1];
        var circlesGlobe = Math.Max(overDateLine, gaps.Max()) <= WidestCell * gaps.Min();
        if (circlesGlobe)
            return [.. longitudes, longitudes[0]];
        if (overDateLine >= gaps.Max())
            return longitudes;

        var westernmost = Array.IndexOf(gaps, gaps.Max()) + 1;
        return [.. longitudes[westernmost..], .. longitudes[..westernmost]];
    }

    private static bool IsBeyond(double[] lines, double coordinate) =>
        coordinate < lines[0] - EdgeReach * (lines[1] - lines[0])
        || coordinate > lines[^1] + EdgeReach * (lines[^1] - lines[^2]);

    private static Bracket? Locate(double[] lines, double[] labels, double coordinate, double usualWidth)
    {
        var found = Array.BinarySearch(lines, coordinate);
        var below = found >= 0 ? found : ~found - 1;
        var index = Math.Clamp(below, 0, lines.Length - 2);
        var width = lines[index + 1] - lines[index];
        var share = (coordinate - lines[index]) / width;
        var isCell = width <= WidestCell * usualWidth && width <= WidestSpacing;
        if (isCell && share is >= -EdgeReach and <= 1 + EdgeReach)
            return new(labels[index], labels[index + 1], (float)Math.Clamp(share, 0, 1));

        // Into a hole, a line reaches as far as it does beyond the edge.
        var nearer = share < 0.5 ? index : index + 1;
        var reach = usualWidth <= WidestSpacing ? EdgeReach * usualWidth : 0;
        return Math.Abs(coordinate - lines[nearer]) <= reach ? new(labels[nearer], labels[nearer], Share: 0) : null;
    }

    /// <summary>
    /// Of a longitude's spellings, which differ by 360, the one that is nearest to the grid's middle.
    /// </summary>
    private double Eastward(double longitude)
    {
        var middle = (_eastward[0] + _eastward[^1]) / 2;
        return longitude + 360 * Math.Round((middle - longitude) / 360);
    }
}
