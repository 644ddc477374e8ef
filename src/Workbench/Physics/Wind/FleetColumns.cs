using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Where a user's table of farms keeps what. A column that it lacks is null.</summary>
/// <remarks>
/// Beside our own names, it knows those of the registers of Canada, the United States and Germany, and of OPSD. A name
/// that can mean something else, as "number", "height" or "capacity", is given no meaning.
/// </remarks>
internal sealed class FleetColumns
{
    private static readonly Regex InFeet = new("(?<![a-z])(?:ft|feet)(?![a-z])", Patterns.AnyCase);

    public static readonly string[] Latitudes = ["latitude", "lat", "ylat", "Breitengrad"];
    public static readonly string[] Longitudes =
    [
        "longitude",
        "lon",
        "lng",
        "long",
        "xlong",
        "Laengengrad",
        "Längengrad",
    ];

    public static readonly string[] Commissionings =
    [
        "commissioned",
        "commissioning date",
        "commissioning",
        "commissioning year",
        "p_year",
        "Inbetriebnahmedatum",
    ];

    // These say that they are one turbine's, and need a unit after them.
    private static readonly string[] Ratings =
    [
        "rating",
        "rated power",
        "turbine rated capacity",
        "turbine capacity",
        "turbine rating",
        "power",
    ];

    // Beside a count, these may be the whole farm's.
    private static readonly string[] RatingsOfRows = ["rated capacity", "nominal power"];

    private readonly Table _table;

    public FleetColumns(Table table)
    {
        _table = table;
        var hasLatitude = table.Find(Latitudes) is not null;
        if (!hasLatitude && table.Find("x 3035") is { } x && table.Find("y 3035") is { } y)
        {
            IsProjected = true;
            North = y;
            East = x;
        }
        else
        {
            North = table.Need(Latitudes);
            East = table.Need(Longitudes);
        }

        HubHeight = table.Need("hub height", "hub height m", "t_hh", "Nabenhoehe", "Nabenhöhe", "Navhøjde");
        Type = table.Find("type", "turbine type", "turbine model", "model", "t_model", "Typenbezeichnung", "turbine");
        Diameter = table.Find("rotor diameter", "rotor diameter m", "diameter", "t_rd", "Rotordurchmesser");
        Name = table.Find("name", "farm", "project name", "p_name", "NameWindpark");
        Count = table.Find("count", "turbines", "number of turbines");
        Commissioned = table.Find(Commissionings);
        Rating = FindRating(table, Count is null ? [.. Ratings, .. RatingsOfRows] : Ratings);
        CutOut = table.Find("cut-out");
        WeatherSite = table.Find("weather site");
        RatingIsInMegawatts = Rating is { } rating && IsInMegawatts(table.Columns[rating]);

        Require.That(
            Type is not null || (Rating is not null && Diameter is not null),
            $"{table.Title} needs a column 'type', or the columns 'rating kW' and 'rotor diameter'. "
                + $"Its columns are: {Quoted(table.Columns)}."
        );
        foreach (var length in new[] { HubHeight, Diameter }.OfType<int>().Select(column => table.Columns[column]))
            Require.That(!InFeet.IsMatch(length), $"{table.Title}: '{length}' must be in metres.");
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

    private static int? FindRating(Table table, string[] names)
    {
        var withUnits = names.SelectMany(name => new[] { $"{name} kW", $"{name} MW" });
        return table.Find([.. withUnits, "t_cap", "Nettonennleistung", "Bruttoleistung", "electrical_capacity"]);
    }

    // OPSD's electrical_capacity is in MW, and the other registers' bare names are in kW.
    private static bool IsInMegawatts(string column)
    {
        var key = Names.Key(column);
        return key.EndsWith("mw", StringComparison.Ordinal) || key == "electricalcapacity";
    }

    private static string Quoted(IEnumerable<string> names) => Names.List(names.Select(name => $"'{name}'"));
}
