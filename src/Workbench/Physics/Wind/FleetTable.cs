namespace Workbench;

/// <summary>Reads a fleet from a user's table.</summary>
internal static class FleetTable
{
    public static Fleet Read(Table table, TurbineLibrary library, double? cutOut)
    {
        var (x, y) = (table.Find("x 3035"), table.Find("y 3035"));
        var projected = x is not null && y is not null && table.Find("latitude", "lat") is null;
        var (north, east) = projected
            ? (y!.Value, x!.Value)
            : (table.Need("latitude", "lat"), table.Need("longitude", "lon", "lng", "long"));
        var (height, type, diameter) = (
            table.Need("hub height", "hub height m", "height"),
            table.Find("type", "turbine type", "turbine", "model"),
            table.Find("rotor diameter", "rotor diameter m", "diameter")
        );
        var (name, count, since) = (
            table.Find("name", "farm"),
            table.Find("count", "turbines", "number", "number of turbines"),
            table.Find("commissioned", "commissioning date", "commissioning", "year")
        );
        var (rating, stop, site) = (
            table.Find("rating kW", "rated power kW", "power kW", "rating MW", "rated power MW", "power MW"),
            table.Find("cut-out"),
            table.Find("weather site")
        );
        var toKilowatts =
            rating is { } column && Names.Key(table.Columns[column]).EndsWith("mw", StringComparison.Ordinal)
                ? 1000
                : 1;
        Require.That(
            type is not null || (rating is not null && diameter is not null),
            $"{table.Title} needs a column 'type', or the columns 'rating kW' and 'rotor diameter'. Its columns are: {Names.List(table.Columns.Select(one => $"'{one}'"))}."
        );
        Require.That(
            !table.Columns[height].Contains("ft", StringComparison.OrdinalIgnoreCase),
            $"{table.Title}: '{table.Columns[height]}' must be in metres."
        );
        // A misspelt optional column would otherwise silently mean one turbine a row, or none that is new.
        if (
            table
                .Columns.Where(
                    (_, at) =>
                        !new[] { north, east, height, type, diameter, name, count, since, rating, stop, site }.Contains(
                            at
                        )
                )
                .ToList() is
            { Count: > 0 } unused
        )
        {
            Work.Notify(
                $"{table.Title}: a fleet does not use the columns {Names.List(unused.Select(one => $"'{one}'"))}.{(count is null ? " With no column 'count', each row is one turbine." : "")}"
            );
        }

        // Registers of thousands of turbines have a few faulty rows. More than a few mean a wrong unit.
        var faulty = table
            .Each(row =>
                (Row: row, Kilowatts: toKilowatts * table.NumberAt(row, rating), Metres: table.NumberAt(row, diameter))
            )
            .Where(one =>
                one is { Kilowatts: { } kilowatts, Metres: > 0 } && !PowerCurve.IsPlausible(kilowatts, one.Metres)
            )
            .Select(one => one.Row)
            .ToHashSet();
        var tolerated = faulty.Count <= 0.05 * table.Rows.Count;
        if (tolerated && faulty.Count > 0)
        {
            Work.Notify(
                $"{table.Title}: {faulty.Count} of {table.Rows.Count:N0} rows have a rating that does not fit their rotor. They are kept, and give what both allow."
            );
        }

        var built = new Dictionary<(string?, double, double, double), Turbine>();
        Turbine TypeOf(int row)
        {
            var named = table.TextAt(row, type);
            if (named is not null && library.Find(named) is { } known)
                return known;
            if (
                (toKilowatts * table.NumberAt(row, rating), table.NumberAt(row, diameter))
                is not
                ({ } kilowatts, { } metres)
            )
            {
                return library[
                    named
                        ?? throw new WorkbenchException("The row has neither a type nor a rating and a rotor diameter.")
                ];
            }

            var limit = table.NumberAt(row, stop)
                ?? cutOut
                ?? throw new WorkbenchException(
                    "A curve from a rating needs a cut-out. Add a column 'cut-out', or pass cutOut: 25."
                );
            if (!tolerated)
                PowerCurve.CheckRating(kilowatts, metres);
            var key = (named, kilowatts, metres, limit);
            return built.TryGetValue(key, out var same)
                ? same
                : built[key] = new(
                    named ?? FormattableString.Invariant($"{kilowatts:0.#} kW, {metres:0.#} m rotor"),
                    PowerCurve.Generic(Require.NotNegative(kilowatts), metres, limit)
                );
        }

        var farms = table.Each(row =>
        {
            var (latitude, longitude) = (table.NeedNumber(row, north), table.NeedNumber(row, east));
            if (projected)
                (latitude, longitude) = EuropeanGrid.ToDegrees(longitude, latitude);
            return Fleet.Checked(
                new(
                    new(table.TextAt(row, name) ?? $"row {row + 1}", latitude, longitude),
                    TypeOf(row),
                    table.NeedNumber(row, height),
                    count is { } at ? table.NeedNumber(row, at) : 1
                )
                {
                    Commissioned = since is { } when ? Date(table.Rows[row][when]) : null,
                    WeatherSite = table.TextAt(row, site),
                }
            );
        });
        return new(farms, type is null ? table.Provenance : Provenance.Of(table.Provenance, library.Provenance));
    }

    // A bare year stands for its middle.
    private static DateTime? Date(object? cell) =>
        cell is null or ""
            ? null
            : cell as DateTime?
                ?? (
                    Table.Number(cell) is >= 1900 and <= 2200 and var year
                        ? TimeAxis.NewYear((int)year).AddMonths(6)
                        : throw new WorkbenchException($"'{cell}' is neither a date nor a year of commissioning.")
                );
}
