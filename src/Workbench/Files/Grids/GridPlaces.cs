namespace Workbench;

/// <summary>A place of a field, in degrees north and east.</summary>
internal readonly record struct GridPlace(double Latitude, double Longitude)
{
    public override string ToString() => $"({Latitude}, {Longitude})";
}

/// <summary>
/// The places of a field, row by row. A regular grid keeps only its two axes, since global ones have a million points.
/// </summary>
internal sealed class GridPlaces(double[] latitudes, double[] longitudes, bool crossed, bool longitudeFirst = false)
{
    public int Count => crossed ? latitudes.Length * longitudes.Length : latitudes.Length;

    public IEnumerable<GridPlace> All => Enumerable.Range(0, Count).Select(index => this[index]);

    /// <summary>
    /// A place, rounded so that single and double precision agree, and with the longitude from −180 to 180.
    /// </summary>
    public GridPlace this[int index]
    {
        get
        {
            if (!crossed)
                return At(index, index);
            if (longitudeFirst)
                return At(row: index % latitudes.Length, column: index / latitudes.Length);
            return At(row: index / longitudes.Length, column: index % longitudes.Length);
        }
    }

    public bool AreSameAs(GridPlaces other) => this == other || (Count == other.Count && All.SequenceEqual(other.All));

    // Adding zero turns −0 into 0.
    private static double Rounded(double degrees) => Math.Round(degrees, 4) + 0.0;

    private GridPlace At(int row, int column)
    {
        var longitude = longitudes[column] > 180 ? longitudes[column] - 360 : longitudes[column];
        return new(Rounded(latitudes[row]), Rounded(longitude));
    }
}
