namespace Workbench;

/// <summary>A row of <c>data/catalog/countries.json</c>, from which <see cref="CountryArea"/> makes an area.</summary>
/// <param name="Code">The ISO code.</param>
/// <param name="Title">The name in prose.</param>
/// <param name="TimeZone">The zone of its clocks.</param>
/// <param name="Box">South, west, north and east, without far-off islands and territories.</param>
/// <param name="Regions">The latitude and longitude of each of the weather's regions, by its NUTS code.</param>
internal sealed record Country(
    string Code,
    string Title,
    string TimeZone,
    double[] Box,
    IReadOnlyDictionary<string, double[]> Regions
)
{
    /// <summary>Countries whose boxes come this close are neighbours.</summary>
    public const int NeighbourKilometres = 200;

    private const int CurrentVersion = 1;

    private static readonly Lazy<CountryTable> Table = new(() =>
        Json.ReadBuiltIn<CountryTable>("tables", "countries", CurrentVersion)
    );

    /// <summary>The countries that can be opened as areas.</summary>
    public static IEnumerable<Country> All => Table.Value.Countries.Where(country => !country.IsOnlyNeighbour);

    /// <summary>Whether the sample has its weather and nothing else.</summary>
    public bool IsOnlyNeighbour { get; init; }

    /// <summary>Its code of three letters, by which the load of 2015 and the year-end capacities know it.</summary>
    public string? LoadColumn { get; init; }

    public bool HasPv { get; init; } = true;

    public bool HasNinja { get; init; }

    public bool HasOffshore { get; init; }

    /// <summary>
    /// Whether the sample's five cells of forty years serve it well, by the rule in <c>docs/countries.md</c>.
    /// </summary>
    public bool HasLongWeather { get; init; }

    /// <summary>The data set with forty years of Renewables.ninja's output for it, if there is one.</summary>
    public string? LongNinja { get; init; }

    public bool InPecd { get; init; }

    /// <summary>Whether the sample has ENTSO-E's capacities for it.</summary>
    public bool InEntsoeCapacity { get; init; } = true;

    /// <summary>The last year that Energy-Charts has for the whole country, if that has ended.</summary>
    public int? LastFullYear { get; init; }

    /// <summary>Its name in the list of plants, if that is not its title.</summary>
    public string? ListedAs { get; init; }

    public bool InOpsd { get; init; } = true;

    public IReadOnlyList<int> EntsoeYears { get; init; } = [2017, 2018];

    /// <summary>The mean load, and the wind and PV capacity, of its synthetic stand-in, in MW.</summary>
    public double[] Demo { get; init; } = [];

    /// <summary>Its code in Eurostat's and Renewables.ninja's files.</summary>
    public string NutsCode => Code == "GB" ? "UK" : Code;

    public IEnumerable<Country> Neighbours =>
        Table.Value.Countries.Where(other => other.Code != Code && KilometresTo(other) <= NeighbourKilometres);

    /// <summary>The two neighbours with output whose middles are nearest to its own.</summary>
    public IEnumerable<Country> NearestWithOutput =>
        Neighbours
            .Where(other => !other.IsOnlyNeighbour)
            .OrderBy(other => double.Hypot(other.Middle(0) - Middle(0), other.Middle(1) - Middle(1)))
            .Take(2);

    /// <summary>The country of an ISO code, or of a name in any case.</summary>
    public static Country? Find(string codeOrName)
    {
        var code = CountryCodes.Find(codeOrName);
        return All.FirstOrDefault(country => country.Code == code || Names.Key(country.Title) == Names.Key(codeOrName));
    }

    /// <summary>The latitude of its middle for 0, and the longitude for 1.</summary>
    public double Middle(int coordinate) => Regions.Values.Average(place => place[coordinate]);

    private double KilometresTo(Country other)
    {
        double Gap(int low, int high) => Math.Max(0, Math.Max(Box[low] - other.Box[high], other.Box[low] - Box[high]));

        var latitude = (Math.Max(Box[0], other.Box[0]) + Math.Min(Box[2], other.Box[2])) / 2;
        var northward = Gap(low: 0, high: 2);
        var eastward = Gap(low: 1, high: 3) * double.CosPi(latitude / 180);
        return Site.KilometresPerDegree * double.Hypot(northward, eastward);
    }

    private sealed record CountryTable(int Version, IReadOnlyList<Country> Countries);
}
