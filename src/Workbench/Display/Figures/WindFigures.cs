namespace Workbench;

/// <summary>Figures of turbines and fleets.</summary>
public static class WindFigures
{
    private const double SmallestDotInPixels = 2;
    private const double LargestDotInPixels = 18;

    // Farms in one cell of a grid share a dot.
    private const int CellsAcrossMap = 55;
    private const double SmallestCellInDegrees = 0.01;

    private static readonly string[] Symbols =
    [
        "cross-thin-open",
        "square-open",
        "diamond-open",
        "circle-open",
        "star-open",
    ];

    /// <summary>The power curves of some types.</summary>
    public static Figure PlotCurves(this IEnumerable<Turbine> types, Provenance? provenance = null)
    {
        var canvas = new Canvas("Wind speed at the hub (m/s)", "Output (kW)");
        foreach (var (index, type) in types.Distinct().Index())
        {
            var points = type.Curve.Points.Append((Speed: type.Curve.CutOut, Kilowatts: 0)).ToList();
            var speeds = points.Select(point => point.Speed);
            var outputs = points.Select(point => point.Kilowatts);
            canvas.Line(type.Name, speeds, outputs, Palette.At(index));
        }
        return canvas.Done("Power curves", provenance ?? Provenance.None);
    }

    /// <summary>
    /// A map of a fleet, in which a dot's area shows the capacity. Farms that lie close together share a dot.
    /// </summary>
    /// <param name="fleet">The fleet.</param>
    /// <param name="outline">A border to draw.</param>
    /// <param name="places">Named sets of places to mark, such as the weather's sites or planned farms.</param>
    public static Figure PlotMap(
        this Fleet fleet,
        Outline? outline = null,
        params IReadOnlyList<(string Name, IEnumerable<Site> Sites)> places
    )
    {
        var dots = Dots(fleet.Farms);
        var largest = dots.Max(dot => dot.Megawatts);

        var canvas = MapCanvas.Create(fleet.Farms.Average(farm => farm.Site.Latitude));
        canvas.Border(outline);
        canvas.Layout(new { legend = new { itemsizing = "constant" } });
        AddFarms(canvas, dots, largest);
        foreach (var (index, set) in places.Index())
            canvas.Places(set.Name, [.. set.Sites], MarkerOfPlaces(index));

        var provenance = Provenance.Of(fleet.Provenance, outline?.Provenance ?? Provenance.None);
        return canvas.Done($"{fleet}", provenance, $"The largest dot stands for {largest:N0} MW.");
    }

    private static List<MapDot> Dots(IReadOnlyList<WindFarm> farms)
    {
        var height = farms.Max(farm => farm.Site.Latitude) - farms.Min(farm => farm.Site.Latitude);
        var width = farms.Max(farm => farm.Site.Longitude) - farms.Min(farm => farm.Site.Longitude);
        var cellSize = Math.Max(SmallestCellInDegrees, Math.Max(height, width) / CellsAcrossMap);
        double Cell(double degrees) => Math.Round(degrees / cellSize);

        var dots = new List<MapDot>();
        foreach (var neighbours in farms.GroupBy(farm => (Cell(farm.Site.Latitude), Cell(farm.Site.Longitude))))
        {
            var latitude = neighbours.Average(farm => farm.Site.Latitude);
            var longitude = neighbours.Average(farm => farm.Site.Longitude);
            var megawatts = neighbours.Sum(farm => farm.Megawatts);
            dots.Add(new(Site.At(latitude, longitude), megawatts));
        }
        return dots;
    }

    private static void AddFarms(Canvas canvas, List<MapDot> dots, double largestMegawatts)
    {
        double Diameter(MapDot dot) =>
            Math.Max(SmallestDotInPixels, LargestDotInPixels * Math.Sqrt(dot.Megawatts / largestMegawatts));

        var marker = new
        {
            color = Palette.Wind,
            opacity = 0.6,
            size = Canvas.Round(dots.Select(Diameter), digits: 2),
            line = new { width = 0 },
        };
        var labels = dots.Select(dot => $"{dot.Megawatts:N1} MW");
        canvas.Places("wind farms", dots.ConvertAll(dot => dot.Site), marker, labels: labels);
    }

    // Each set's markers are larger than the last's, so that all show where they fall on one place.
    private static object MarkerOfPlaces(int index) =>
        new
        {
            color = index == 0 ? Palette.Observed : Palette.At(index - 1),
            symbol = Symbols[index % Symbols.Length],
            size = 8 + 5 * index,
            line = new { width = 1.6 },
        };
}
