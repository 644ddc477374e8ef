namespace Workbench;

/// <summary>Where a user's table of farms keeps what. A column that it lacks is null.</summary>
internal sealed class FleetColumns
{
    private readonly Table _table;

    public FleetColumns(Table table)
    {
        _table = table;
        var hasLatitude = table.Find("latitude", "lat") is not null;
        if (!hasLatitude && table.Find("x 3035") is { } x && table.Find("y 3035") is { } y)
        {
            IsProjected = true;
            North = y;
            East = x;
        }
        else
        {
            North = table.Need("latitude", "lat");
            East = table.Need("longitude", "lon", "lng", "long");
        }

        HubHeight = table.Need("hub height", "hub height m", "height");
        Type = table.Find("type", "turbine type", "turbine", "model");
        Diameter = table.Find("rotor diameter", "rotor diameter m", "diameter");
        Name = table.Find("name", "farm");
        Count = table.Find("count", "turbines", "number", "number of turbines");
        Commissioned = table.Find("commissioned", "commissioning date", "commissioning", "year");
        Rating = table.Find("rating kW", "rated power kW", "power kW", "rating MW", "rated power MW", "power MW");
        CutOut = table.Find("cut-out");
        WeatherSite = table.Find("weather site");
        RatingIsInMegawatts =
            Rating is { } rating && Names.Key(table.Columns[rating]).EndsWith("mw", StringComparison.Ordinal);

        Require.That(
            Type is not null || (Rating is not null && Diameter is not null),
            $"{table.Title} needs a column 'type', or the columns 'rating kW' and 'rotor diameter'. "
                + $"Its columns are: {Quoted(table.Columns)}."
        );
        Require.That(
            !table.Columns[HubHeight].Contains("ft", StringComparison.OrdinalIgnoreCase),
            $"{table.Title}: '{table.Columns[HubHeight]}' must be in metres."
        );
    }

    /// <summary>Whether <see cref="North"/> and <see cref="East"/> hold metres in EPSG:3035, and not degrees.</summary>
    public bool IsProjected { get; }

    public int North { get; }

    public int East { get; }

    public int HubHeight { get; }

    public int? Type { get; }

    public int? Diameter { get; }

    public int? Name { get; }

    public int? Count { get; }

    public int? Commissioned { get; }

    public int? Rating { get; }

    public bool RatingIsInMegawatts { get; }

    public int? CutOut { get; }

    public int? WeatherSite { get; }

    // A misspelt optional column would otherwise silently mean one turbine a row, or none that is new.
    public void NotifyOfUnused()
    {
        int?[] used = [North, East, HubHeight, Type, Diameter, Name, Count, Commissioned, Rating, CutOut, WeatherSite];
        var unused = _table.Columns.Where((_, column) => !used.Contains(column)).ToList();
        if (unused.Count == 0)
            return;
        var aboutCount = Count is null ? " With no column 'count', each row is one turbine." : "";
        Work.Notify($"{_table.Title}: a fleet does not use the columns {Quoted(unused)}.{aboutCount}");
    }

    private static string Quoted(IEnumerable<string> names) => Names.List(names.Select(name => $"'{name}'"));
}
