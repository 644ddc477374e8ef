namespace Workbench;

/// <summary>
/// The synthetic stand-in for an area: 42 years of weather, and output and load that follow it for the last three.
/// </summary>
internal static class DemoArea
{
    public static readonly Provenance Synthetic = new(
        new Source("Demo data", "Seeded synthetic data, made by the workbench") { IsSynthetic = true }
    );

    public const int GridRows = 3;
    public const int GridColumns = 4;

    private const int FirstYear = 1980;
    private const int FirstObserved = 2019;
    private const int LastYear = 2021;

    public static Area Create(AreaFile entry, string? reason)
    {
        var size = entry.Demo;
        Require.That(size is not null, $"The area '{entry.Name}' describes no demo data. Open it on its real data.");

        var sites = SiteSet.Grid(Spread(size.South, size.North, GridRows), Spread(size.West, size.East, GridColumns));
        var axis = TimeAxis.Hourly(FirstYear, LastYear);
        var weather = new Lazy<Weather>(() => DemoWeather.Create(sites, axis, Synthetic));
        Weather Observed() => weather.Value.InYearRange(FirstObserved, LastYear);
        var calendar = new LocalCalendar(entry.TimeZone, entry.Country, entry.Holidays);
        var pvCapacity = PvCapacity(size.Pv);

        var area = new Area(entry with { Notes = Notes(reason) }, DataKind.Demo, Synthetic)
        {
            LazyWeather = weather,
            LazyOutline = new(() => Border(entry.Title ?? entry.Name, size)),
            LazySeries = new()
            {
                ["wind"] = new(() => DemoObservations.Wind(Observed()).ToMegawatts(size.Wind)),
                ["pv"] = new(() => DemoObservations.Pv(Observed(), pvCapacity)),
                ["load"] = new(() => DemoObservations.Load(Observed(), calendar).ToMegawatts(size.Load)),
            },
            LazyZones = new([.. entry.Zones.Select(zone => new Zone(zone.Centre()))]),
            LazyCapacities = new() { ["wind"] = new(Capacity.Constant(size.Wind)), ["pv"] = new(pvCapacity) },
        };
        if (entry.Tables.ContainsKey("turbines"))
            area.LazyTables["turbines"] = new(() => Turbines(size));
        if (size.Others is { } others)
            AddOthers(area, others);
        return Preparation.Apply(area);
    }

    private static IEnumerable<double> Spread(double low, double high, int count) =>
        Enumerable.Range(0, count).Select(i => Math.Round(double.Lerp(low, high, i / (count - 1.0)), 2));

    private static List<string> Notes(string? reason)
    {
        List<string> notes = ["All of this data is synthetic: it shows the method and reproduces nothing."];
        if (reason is not null)
            notes.Add($"The sample data could not be had. {reason}");
        return notes;
    }

    private static Outline Border(string name, DemoEntry size)
    {
        var box = Outline.Box("", size.South, size.West, size.North, size.East);
        return new(name, box.Shape, Synthetic);
    }

    private static void AddOthers(Area area, IReadOnlyDictionary<string, DemoSeries> others)
    {
        foreach (var (index, entry) in others.Index())
        {
            var (name, other) = entry;
            var like = area.LazySeries.GetValueOrDefault(other.Like ?? "load");
            Require.That(
                like is not null,
                $"The demo series '{name}' of '{area.Name}' is to be like '{other.Like}', "
                    + $"which is none of: {Names.List(area.LazySeries.Keys)}."
            );

            var stream = DemoRandom.FirstOtherSeries + index;
            area.LazySeries[name] = new(() => DemoObservations.Other(name, other, like.Value, stream));
            if (other.Capacity is { } megawatts)
                area.LazyCapacities[name] = new(Capacity.Constant(megawatts));
        }
    }

    // PV doubles in uneven monthly steps, so that the resolution of its capacity matters.
    private static Capacity PvCapacity(double finalMegawatts)
    {
        const int Months = 12 * (LastYear - FirstObserved + 1);
        var random = DemoRandom.Stream(DemoRandom.PvGrowth);
        var growth = new double[Months];
        for (var month = 0; month < Months; month++)
            growth[month] = Math.Pow(random.NextDouble(), 3);

        var start = TimeAxis.NewYear(FirstObserved);
        var points = new List<(DateTime Time, double Megawatts)>();
        for (var month = 0; month <= Months; month++)
        {
            var shareOfGrowth = growth.Take(month).Sum() / growth.Sum();
            var megawatts = finalMegawatts * (1 + shareOfGrowth) / 2;
            points.Add((start.AddMonths(month), megawatts));
        }
        return new(points, Synthetic);
    }

    private static Table Turbines(DemoEntry size)
    {
        const int Farms = 200;
        const int RatingKilowatts = 2000;
        const double MegawattsWithOneTurbineEach = Farms * RatingKilowatts / 1000.0;

        var random = DemoRandom.Stream(DemoRandom.Turbines);
        var turbinesPerFarm = size.Wind / MegawattsWithOneTurbineEach;
        var rows = new List<object[]>();
        for (var farm = 0; farm < Farms; farm++)
        {
            var latitude = double.Lerp(size.North, size.South, Math.Pow(random.NextDouble(), 2));
            var longitude = double.Lerp(size.West, size.East, Math.Pow(random.NextDouble(), 2));
            var rotorDiameter = 80 + 10 * random.Next(3);
            var hubHeight = 80 + 20 * random.Next(3);
            rows.Add([latitude, longitude, RatingKilowatts, rotorDiameter, hubHeight, turbinesPerFarm]);
        }
        string[] columns = ["latitude", "longitude", "rating kW", "rotor diameter", "hub height", "count"];
        return new("Demo turbines", columns, rows, Synthetic);
    }
}
