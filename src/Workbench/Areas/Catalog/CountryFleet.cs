namespace Workbench;

/// <summary>What the sample knows of a built-in country's plants: published capacities, and the places of its farms.</summary>
internal sealed class CountryFleet(Country country)
{
    public CapacityEntry Onshore =>
        Published("Wind Onshore", country.HasOffshore ? null : YearEnd("cumulative-*.csv", "Wind"));

    public CapacityEntry Offshore => Published("Wind Offshore", yearEnd: null);

    public CapacityEntry Pv => Published("Solar", YearEnd("installed-solar-*.csv", "Solar"));

    /// <summary>The wind farms on land.</summary>
    public InputEntry Farms =>
        new("powerplants.csv")
        {
            Dataset = "europe-plants",
            Columns = new Dictionary<string, string>
            {
                ["latitude"] = "lat",
                ["longitude"] = "lon",
                ["capacity MW"] = "Capacity",
                ["commissioned"] = "DateIn",
            },
            Read = new()
            {
                Where = new Dictionary<string, string>
                {
                    ["Fueltype"] = "Wind",
                    ["Technology"] = "Onshore",
                    ["Country"] = country.ListedAs ?? country.Title,
                },
            },
        };

    private CapacityEntry Published(string inEntsoe, InputEntry? yearEnd)
    {
        var entsoe = new InputEntry($"*_{country.Code}_installedGen_entsoe.parquet")
        {
            Dataset = "europe-capacity",
            Column = inEntsoe,
            MayBeOfYearsEnd = true,
            Read = new() { Unit = "MW" },
        };
        InputEntry?[] sources = [country.InEntsoeCapacity ? entsoe : null, yearEnd];
        return new() { Published = [.. sources.OfType<InputEntry>()] };
    }

    // Its wind includes that at sea.
    private InputEntry YearEnd(string file, string technology) =>
        new(file)
        {
            Dataset = "germany-capacity-history",
            Column = $"{technology} energy capacity",
            Read = new()
            {
                Unit = "GW",
                TimeColumn = "Year",
                Stamp = Stamp.End,
                Where = new Dictionary<string, string> { ["Code"] = country.LoadColumn! },
            },
        };
}
