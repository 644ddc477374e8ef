namespace Workbench;

/// <summary>A box whose edges are lines of ERA5's grid.</summary>
internal sealed record CdsBox(double North, double West, double South, double East)
{
    private const int LinesPerDegree = 4;

    public int Points => Lines(South, North).Count() * Lines(West, East).Count();

    public static CdsBox Around(Outline area)
    {
        var bounds = area.Shape.EnvelopeInternal;
        return new(Up(bounds.MaxY), Down(bounds.MinX), Down(bounds.MinY), Up(bounds.MaxX));
    }

    public static CdsBox Around(IReadOnlyList<Site> gridPoints) =>
        new(
            North: gridPoints.Max(point => point.Latitude),
            West: gridPoints.Min(point => point.Longitude),
            South: gridPoints.Min(point => point.Latitude),
            East: gridPoints.Max(point => point.Longitude)
        );

    public static Site NearestGridPoint(Site site) => Site.At(Nearest(site.Latitude), Nearest(site.Longitude));

    public List<Site> GridPoints() => [.. Lines(South, North).SelectMany(_ => Lines(West, East), Site.At)];

    private static IEnumerable<double> Lines(double first, double last)
    {
        var count = (int)(LinesPerDegree * (last - first)) + 1;
        return Enumerable.Range(0, count).Select(line => first + (double)line / LinesPerDegree);
    }

    private static double Up(double degrees) => Math.Ceiling(LinesPerDegree * degrees) / LinesPerDegree;

    private static double Down(double degrees) => Math.Floor(LinesPerDegree * degrees) / LinesPerDegree;

    private static double Nearest(double degrees) => Down(degrees + 0.5 / LinesPerDegree);
}
