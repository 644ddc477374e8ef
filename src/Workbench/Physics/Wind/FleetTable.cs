namespace Workbench;

/// <summary>Reads a fleet from a user's table.</summary>
internal sealed class FleetTable
{
    // Registers of thousands of turbines have a few faulty rows. More than a few mean a wrong unit.
    private const double ToleratedShareOfFaults = 0.05;

    private readonly Table _table;
    private readonly FleetColumns _columns;
    private readonly TurbineLibrary _library;
    private readonly double? _cutOut;
    private readonly Dictionary<GenericType, Turbine> _genericTypes = [];

    private FleetTable(Table table, TurbineLibrary library, double? cutOut)
    {
        _columns = new FleetColumns(table);
        _table = new RegisterCells(table, _columns).Mended();
        _library = library;
        _cutOut = cutOut;
    }

    public static Fleet Read(Table table, TurbineLibrary library, double? cutOut) =>
        new FleetTable(table, library, cutOut).ReadFleet();

    private Fleet ReadFleet()
    {
        _columns.NotifyOfUnused();

        var faults = _table.Each(HasFaultyRating).Count(faulty => faulty);
        var tolerateFaults = faults <= ToleratedShareOfFaults * _table.Rows.Count;
        if (tolerateFaults && faults > 0)
        {
            Work.Notify(
                $"{_table.Title}: {faults} of {_table.Rows.Count:N0} rows have a rating that does not fit their rotor. "
                    + "They are kept, and give what both allow."
            );
        }

        var farms = _table.Each(row => FarmAt(row, tolerateFaults));
        var usesLibrary = _columns.Type is not null;
        var provenance = usesLibrary ? Provenance.Of(_table.Provenance, _library.Provenance) : _table.Provenance;
        return new(farms, provenance);
    }

    private bool HasFaultyRating(int row)
    {
        var kilowatts = KilowattsAt(row);
        var diameter = _table.NumberAt(row, _columns.Diameter);
        return kilowatts is not null && diameter > 0 && !TurbineRating.IsPlausible(kilowatts.Value, diameter);
    }

    private double? KilowattsAt(int row)
    {
        var rating = _table.NumberAt(row, _columns.Rating);
        return _columns.RatingIsInMegawatts ? 1000 * rating : rating;
    }

    private WindFarm FarmAt(int row, bool tolerateFaults)
    {
        var site = SiteAt(row);
        var turbine = TurbineAt(row, tolerateFaults);
        var hubHeight = _table.NeedNumber(row, _columns.HubHeight);
        var count = _columns.Count is { } column ? _table.NeedNumber(row, column) : 1;
        var farm = new WindFarm(site, turbine, hubHeight, count)
        {
            Commissioned = CommissionedAt(_table, row, _columns.Commissioned),
            WeatherSite = _table.TextAt(row, _columns.WeatherSite),
        };
        return Fleet.Checked(farm);
    }

    private Site SiteAt(int row)
    {
        var north = _table.NeedNumber(row, _columns.North);
        var east = _table.NeedNumber(row, _columns.East);
        var (latitude, longitude) = _columns.IsProjected ? EuropeanGrid.ToDegrees(east, north) : (north, east);
        var name = _table.TextAt(row, _columns.Name) ?? $"row {row + 1}";
        return new(name, latitude, longitude);
    }

    /// <summary>The library's type of the row's name, or else one that is made from its rating and rotor.</summary>
    private Turbine TurbineAt(int row, bool tolerateFaults)
    {
        var name = _table.TextAt(row, _columns.Type);
        if (name is not null && _library.Find(name) is { } known)
            return known;

        var kilowatts = KilowattsAt(row);
        var diameter = _table.NumberAt(row, _columns.Diameter);
        if (kilowatts is null || diameter is null)
        {
            throw name is null
                ? new WorkbenchException("The row has neither a type nor a rating and a rotor diameter.")
                : _library.Unknown(name);
        }

        var cutOut = _table.NumberAt(row, _columns.CutOut) ?? _cutOut;
        Require.That(
            cutOut is not null,
            "A curve from a rating needs a cut-out. Add a column 'cut-out', or pass cutOut: 25."
        );
        if (!tolerateFaults)
            TurbineRating.Check(kilowatts.Value, diameter);
        return SharedTurbine(new GenericType(name, kilowatts.Value, diameter.Value, cutOut.Value));
    }

    // Farms are computed together only if they have the very same curve.
    private Turbine SharedTurbine(GenericType type)
    {
        if (_genericTypes.TryGetValue(type, out var turbine))
            return turbine;

        var kilowatts = Require.NotNegative(type.Kilowatts, "kilowatts");
        var name = type.Name ?? $"{kilowatts:0.#} kW, {type.Diameter:0.#} m rotor";
        turbine = new Turbine(name, PowerCurve.Generic(kilowatts, type.Diameter, type.CutOut));
        _genericTypes.Add(type, turbine);
        return turbine;
    }

    public static DateTime? CommissionedAt(Table table, int row, int? column)
    {
        var cell = column is null ? null : table.Rows[row][column.Value];
        // Registers write 0 for a year that they do not know.
        if (cell is null or "" || Table.Number(cell) is 0)
            return null;
        if (cell is DateTime date)
            return date;

        // A bare year stands for its middle.
        var year = Table.Number(cell);
        if (year is >= 1900 and <= 2200)
            return TimeAxis.NewYear((int)year.Value).AddMonths(6);
        throw new WorkbenchException($"'{cell}' is neither a date nor a year of commissioning.");
    }

    /// <summary>A type that has no curve in the library.</summary>
    private readonly record struct GenericType(string? Name, double Kilowatts, double Diameter, double CutOut);
}
