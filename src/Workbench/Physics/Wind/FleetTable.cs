namespace Workbench;

/// <summary>Reads a fleet from a user's table.</summary>
internal sealed class FleetTable
{
    // Registers of thousands of turbines have a few faulty rows. More than a few mean a wrong unit.
    private const double ToleratedShareOfFaults = 0.05;

    private readonly Table _table;
    private readonly FleetColumns _columns;
    private readonly TurbineLibrary _library;
    private readonly FleetDefaults _defaults;
    private readonly RegisterCells _cells;
    private readonly RegisterRows _rows;
    private readonly Dictionary<GenericType, Turbine> _genericTypes = [];

    private FleetTable(Table table, TurbineLibrary library, FleetDefaults defaults)
    {
        _columns = new(table, defaults);
        _cells = new(table, _columns, defaults);
        _table = _cells.Mended;
        _rows = new(_table, [_columns.North, _columns.East], MegawattsAt);
        _library = library;
        _defaults = defaults;
    }

    public static Fleet Read(Table table, TurbineLibrary library, FleetDefaults defaults) =>
        new FleetTable(table, library, defaults).ReadFleet();

    private Fleet ReadFleet()
    {
        _columns.NotifyOfUnused(_rows.Columns);
        var faults = _table.Each(HasFaultyRating).Count(faulty => faulty);
        var tolerateFaults = faults <= ToleratedShareOfFaults * _table.Rows.Count;
        var farms = _rows.Read(row => FarmAt(row, tolerateFaults));

        var usesLibrary = _columns.Type is not null;
        var provenance = usesLibrary ? Provenance.Of(_table.Provenance, _library.Provenance) : _table.Provenance;
        return new(farms, provenance);
    }

    private bool HasFaultyRating(int row)
    {
        var diameter = _table.NumberAt(row, _columns.Diameter);
        return RatingAt(row) is { } kilowatts && diameter > 0 && !TurbineRating.IsPlausible(kilowatts, diameter);
    }

    private double? KilowattsAt(int row, int? column) =>
        column is { } known
            ? RegisterNames.KilowattsPerUnit(_table.Columns[known]) * _table.NumberAt(row, column)
            : null;

    private double? RatingAt(int row) =>
        KilowattsAt(row, _columns.Rating) ?? KilowattsAt(row, _columns.Capacity) / CountAt(row);

    private double? CountAt(int row)
    {
        if (_columns.Count is null)
            return 1;
        return _table.NumberAt(row, _columns.Count)
            ?? KilowattsAt(row, _columns.Capacity) / KilowattsAt(row, _columns.Rating);
    }

    private double MegawattsAt(int row)
    {
        var ofType = _table.TextAt(row, _columns.Type) is { } name ? _library.Find(name)?.Curve.RatedPower : null;
        return (CountAt(row) * (ofType ?? RatingAt(row)) ?? KilowattsAt(row, _columns.Capacity)) / 1000 ?? double.NaN;
    }

    private WindFarm FarmAt(int row, bool tolerateFaults)
    {
        var count = CountAt(row) ?? _table.NeedNumber(row, _columns.Count!.Value);
        var hubHeight = SizeAt(row, _columns.HubHeight, _defaults.HubHeight, "hub height")
            ?? throw new WorkbenchException(
                "The column 'hub height' is empty. Fill it, or pass a default, as in Fleet.FromRegister(table, hubHeight: 100)."
            );
        var farm = new WindFarm(SiteAt(row), TurbineAt(row, tolerateFaults), hubHeight, count)
        {
            WeatherSite = _table.TextAt(row, _columns.WeatherSite),
        };

        foreach (var repair in _cells.Repairs[row])
            _rows.Note(row, repair);
        if (HasFaultyRating(row))
            _rows.Note(row, "have a rating that does not fit their rotor, and give what both allow");
        if (
            count > 1
            && KilowattsAt(row, _columns.Rating) is { } each
            && TurbineRating.ExceedsAnyBuilt(each, _table.NumberAt(row, _columns.Diameter))
        )
        {
            var rating = _table.Columns[_columns.Rating!.Value];
            _rows.Note(
                row,
                $"have a '{rating}' that is read as one turbine's, though it may be the whole row's 'capacity'"
            );
        }

        if (
            _columns.Count is not null
            && Math.Abs(KilowattsAt(row, _columns.Capacity) / (1000 * farm.Megawatts) - 1 ?? 0) > ToleratedShareOfFaults
        )
        {
            _rows.Note(
                row,
                $"have another '{_table.Columns[_columns.Capacity!.Value]}' than their turbines add up to, which count"
            );
        }

        return farm;
    }

    private double? SizeAt(int row, int? column, double? chosen, string what)
    {
        var size = _table.NumberAt(row, column);
        if (size is null && chosen is not null)
            _rows.Note(row, $"have no {what}, and get {chosen} m");
        return size ?? chosen;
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

        var kilowatts = RatingAt(row);
        var diameter = SizeAt(row, _columns.Diameter, _defaults.RotorDiameter, "rotor diameter");
        if (kilowatts is null || diameter is null)
        {
            throw name is null
                ? new WorkbenchException(
                    "The row has neither a type nor a rating and a rotor diameter. For the last, a default will do, "
                        + "as in Fleet.FromRegister(table, rotorDiameter: 90)."
                )
                : _library.Unknown(name);
        }

        var cutOut = _table.NumberAt(row, _columns.CutOut) ?? _defaults.CutOut;
        Require.That(
            cutOut is not null,
            "A curve from a rating needs a cut-out. Add a column 'cut-out', or pass cutOut: 25."
        );
        if (!tolerateFaults && _table.NumberAt(row, _columns.Diameter) is not null)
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

    /// <summary>A type that has no curve in the library.</summary>
    private readonly record struct GenericType(string? Name, double Kilowatts, double Diameter, double CutOut);
}
