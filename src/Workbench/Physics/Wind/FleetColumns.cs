using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What the user chose for the rows of a register that lack it.</summary>
internal sealed record FleetDefaults(double? CutOut, double? HubHeight, double? RotorDiameter);

/// <summary>Where a user's table of farms keeps what. A column that it lacks is null.</summary>
internal sealed class FleetColumns
{
    private static readonly Regex InFeet = new("(?<![a-z])(?:ft|feet)(?![a-z])", Patterns.AnyCase);

    private readonly Table _table;

    public FleetColumns(Table table, FleetDefaults defaults)
    {
        _table = table;
        IsProjected = table.Find(RegisterNames.Latitudes) is null && table.Find("x 3035") is not null;
        North = IsProjected ? table.Need("y 3035") : table.Need(RegisterNames.Latitudes);
        East = IsProjected ? table.Need("x 3035") : table.Need(RegisterNames.Longitudes);
        HubHeight = table.Find(RegisterNames.HubHeights);
        Type = table.Find(RegisterNames.Types);
        Diameter = table.Find(RegisterNames.Diameters);
        Name = table.Find(RegisterNames.Farms);
        Count = table.Find(RegisterNames.Counts);
        Rating = table.Find(RegisterNames.Ratings);
        Capacity = RegisterNames.CapacityIn(table);
        CutOut = table.Find("cut-out");
        WeatherSite = table.Find("weather site");
        RequireSizes(defaults);
    }

    /// <summary>Whether <see cref="North"/> and <see cref="East"/> hold metres in EPSG:3035, and not degrees.</summary>
    public bool IsProjected { get; }

    public int North { get; }

    public int East { get; }

    public int? HubHeight { get; }

    public int? Type { get; }

    public int? Diameter { get; }

    public int? Name { get; }

    public int? Count { get; }

    /// <summary>The power of one turbine.</summary>
    public int? Rating { get; }

    /// <summary>The power of all the turbines of a row.</summary>
    public int? Capacity { get; }

    public int? CutOut { get; }

    public int? WeatherSite { get; }

    // A misspelt optional column would otherwise silently mean one turbine a row, or none that is new.
    public void NotifyOfUnused(IEnumerable<int?> usedElsewhere)
    {
        var capacity = Rating is null || Count is not null ? Capacity : null;
        int?[] used =
        [
            North,
            East,
            HubHeight,
            Type,
            Diameter,
            Name,
            Count,
            Rating,
            capacity,
            CutOut,
            WeatherSite,
            .. usedElsewhere,
        ];
        var unused = _table.Columns.Where((_, column) => !used.Contains(column)).ToList();
        if (unused.Count == 0)
            return;

        var aboutCount = Count is null ? " With no column 'count', each row is one turbine." : "";
        Work.Notify($"{_table.Title}: a fleet does not use the columns {Quoted(unused)}.{aboutCount}");
    }

    private static string Quoted(IEnumerable<string> names) => Names.List(names.Select(name => $"'{name}'"));

    private void RequireSizes(FleetDefaults defaults)
    {
        var columns = $"Its columns are: {Quoted(_table.Columns)}.";
        Require.That(
            Capacity is null
                || Rating is not null
                || Count is not null
                || Diameter is not null
                || (HubHeight is not null && Type is not null),
            $"{_table.Title} has the capacities of farms, and nothing of their turbines. "
                + "Choose a turbine and a height for all, with Fleet.FromFarms(table, turbine, hubHeight)."
        );
        Require.That(
            HubHeight is not null || defaults.HubHeight is not null,
            $"{_table.Title} needs a column 'hub height', or a default, "
                + $"as in Fleet.FromRegister(table, hubHeight: 100). {columns}"
        );
        Require.That(
            Type is not null
                || ((Rating ?? Capacity) is not null && (Diameter is not null || defaults.RotorDiameter is not null)),
            $"{_table.Title} needs a column 'type', or the columns 'rating kW' and 'rotor diameter'. For the last, a "
                + $"default will do, as in Fleet.FromRegister(table, rotorDiameter: 90). {columns}"
        );

        foreach (var length in new[] { HubHeight, Diameter }.OfType<int>().Select(column => _table.Columns[column]))
            Require.That(!InFeet.IsMatch(length), $"{_table.Title}: '{length}' must be in metres.");
    }
}
