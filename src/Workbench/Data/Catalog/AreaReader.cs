namespace Workbench;

/// <summary>Reads what an area file describes, with the same readers that users get.</summary>
internal sealed class AreaReader
{
    private readonly AreaFile _entry;
    private readonly AreaInputs _inputs;
    private readonly AreaServices _services;
    private readonly CancellationToken _cancellationToken;

    public AreaReader(AreaFile entry, AreaInputs inputs, CancellationToken cancellationToken) =>
        (_entry, _inputs, _services, _cancellationToken) = (entry, inputs, new(entry, Bounds), cancellationToken);

    /// <summary>What the area needs beyond the files that are there, in words, and whether a service can supply all of it.</summary>
    public (List<string> Needs, bool Obtainable) Missing()
    {
        var named = _entry
            .AllSeries()
            .SelectMany(series => series.Value.Parts, (series, part) => (What: series.Key, Input: part))
            .Concat(
                _entry
                    .Inputs()
                    .Select(input =>
                        (
                            What: _entry.Weather?.Inputs().Contains(input) == true ? "the weather" : "an input",
                            Input: input
                        )
                    )
            )
            .DistinctBy(one => (one.Input.File, one.Input.Service, one.Input.Service is null ? null : one.Input.Column))
            .Where(one => _inputs.IsAbsent(one.Input))
            .ToList();
        return (
            named.ConvertAll(one =>
                $"{one.What}: "
                + string.Join(
                    ", or ",
                    new[]
                    {
                        one.Input.File.Length > 0
                            ? $"{one.Input.About ?? "your files"} as {_inputs.Place(one.Input.File)}"
                            : null,
                        one.Input.Service is null ? null : _services.Size(one.Input),
                    }.OfType<string>()
                )
            ),
            named.TrueForAll(one => one.Input.Service is not null)
        );
    }

    public Area Read(DataKind kind) =>
        new(_entry, kind, Provenance.Of(_entry.Inputs().Select(_inputs.Credit)))
        {
            LazyWeather = _entry.Weather is { } weather ? Later(() => Weather(weather)) : null,
            LazyOutline = _entry.Outline is { } outline ? Later(() => Outline(outline)) : null,
            LazyZones = Later<IReadOnlyList<Zone>>(() => [.. _entry.Zones.Select(Zone)]),
            LazyTables = _entry.Tables.ToDictionary(table => table.Key, table => Later(() => Table(table.Value))),
            LazySeries = _entry
                .AllSeries()
                .ToDictionary(
                    series => series.Key,
                    series => Later(() => DataFile.Join(series.Value.Parts.Select(Series)).Named(series.Key))
                ),
            LazyCapacities = _entry
                .AllSeries()
                .Where(series => series.Value.Capacity is not null)
                .ToDictionary(
                    series => series.Key,
                    series => Later(() => Capacity(series.Value.Capacity!, series.Key))
                ),
        };

    // A failure is not remembered, so a cell can be run again after an interruption or a mended file.
    private static Lazy<T> Later<T>(Func<T> read) => new(read, LazyThreadSafetyMode.PublicationOnly);

    private static Outline Box(string name, double[] box) =>
        box is [var south, var west, var north, var east]
            ? Workbench.Outline.Box(name, south, west, north, east)
            : throw new WorkbenchException($"The box of '{name}' needs four numbers: south, west, north and east.");

    private Outline Bounds() =>
        _entry.Weather?.Box is { } box
            ? Box(_entry.Name, box)
            : Outline(
                _entry.Outline
                    ?? throw new WorkbenchException(
                        $"The weather of the area '{_entry.Name}' needs a box, or the area an outline."
                    )
            );

    private Table Table(InputEntry input) =>
        _inputs.Paths(input) is [var path]
            ? PlainTable.From(
                FileFormats.OpenTable(path, _inputs.Options(input)),
                input.Read,
                input.Columns,
                _inputs.Credit(input)
            )
            : throw new WorkbenchException(
                $"'{input.File}' in the area '{_entry.Name}' matches several files, and a table is read from one."
            );

    private Outline Outline(InputEntry input, string? name = null) =>
        GeoJson.Read(_inputs.Paths(input), name ?? _entry.Title ?? _entry.Name, _inputs.Credit(input));

    private Zone Zone(ZoneEntry zone) =>
        new(
            zone.Centre(),
            zone.Outline is { } file ? Outline(file, zone.Name)
                : zone.Box is { } box ? Box(zone.Name, box)
                : null
        );

    private Weather Weather(WeatherEntry weather)
    {
        var whole =
            weather.Grid is { } points && _inputs.ServiceOf(points) == ServiceName.OpenMeteo
                ? _services.Points(points, _cancellationToken)
            : weather is { Sites.Count: > 0, Grid: null } ? AtSites(weather)
            : OnGrid(weather);
        if (weather.Box is not null)
            whole = whole.Inside(Bounds());
        if (weather.InsideOutline)
        {
            whole = whole.Inside(
                Outline(
                    _entry.Outline
                        ?? throw new WorkbenchException(
                            $"The area '{_entry.Name}' sets insideOutline, but has no outline."
                        )
                )
            );
        }

        return whole.Between(weather.From ?? whole.Axis.Start, weather.Until ?? whole.Axis.End);
    }

    private Weather OnGrid(WeatherEntry weather)
    {
        List<ISeriesFile> Open(InputEntry input) =>
            [
                .. (
                    _inputs.ServiceOf(input) == ServiceName.Cds
                        ? [.. _services.GridFiles(input, _cancellationToken)]
                        : _inputs.Paths(input)
                ).Select(path => FileFormats.Open(path, input.Read)),
            ];
        var files = weather.Grid is null ? [] : Open(weather.Grid);
        if (files.Count > 0 && files.TrueForAll(file => file is TimeTable))
        {
            var points = PointWeather.Read([.. files.Cast<TimeTable>()], weather.Grid!.Read);
            return _entry.Synthetic
                ? Workbench.Weather.From(points.Sites, points.Variables, (variable, site) =>
                    Credited(points.At(site, variable), weather.Grid)
                )
                : points;
        }
        var variables = weather.Grid is { } grid ? GridWeather.Recognise(FileFormats.Fields(files), grid.Read) : [];
        foreach (var (name, input) in weather.Variables)
        {
            variables[WeatherVariable.Parse(name)] =
            [
                .. input
                    .Plus.Prepend(input.Column)
                    .Select(column => GridFile.Named(FileFormats.Fields(Open(input)), column, input.Read)),
            ];
        }

        Require.That(variables.Count > 0, $"The weather of the area '{_entry.Name}' needs a grid, or variables.");
        return GridWeather.Create(variables, Provenance.Of(weather.Inputs().Select(_inputs.Credit)));
    }

    private Weather AtSites(WeatherEntry weather)
    {
        var sites = weather.Sites.Select(site => new Site(site.Name, site.Latitude, site.Longitude));
        var set = weather.Regions ? SiteSet.Regions(sites) : SiteSet.Points(sites);
        var series = (
            from site in weather.Sites
            from variable in weather.Variables
            select (Key: (WeatherVariable.Parse(variable.Key), site.Name), Value: Series(site.Fill(variable.Value)))
        ).ToDictionary();
        return Workbench.Weather.From(set, weather.Variables.Keys.Select(WeatherVariable.Parse), (variable, site) =>
            series[(variable, site.Name)]
        );
    }

    /// <summary>The input's columns, added up, in steps of at least an hour.</summary>
    private TimeSeries Series(InputEntry input)
    {
        TimeSeries Sum(Func<string?, TimeSeries> read) =>
            input
                .Plus.Prepend(input.Column)
                .Select(read)
                .Select(part =>
                    part.Axis.Step < TimeAxis.Hour ? part.Resample(TimeAxis.Hour, minimumCoverage: 0.75) : part
                )
                .Aggregate((a, b) => a + b);
        var series = _inputs.ServiceOf(input) is not null
            ? Sum(column => _services.Series(input, column, _cancellationToken))
            : DataFile.Join(
                _inputs.Paths(input).Select(path => Sum(column => _inputs.Series(path, column, _inputs.Options(input))))
            );
        series = series.Between(input.From ?? series.Axis.Start, input.Until ?? series.Axis.End);
        return input.Dataset is null && !_entry.Synthetic ? series : Credited(series, input);
    }

    private TimeSeries Credited(TimeSeries series, InputEntry input) =>
        new(series.Data, series.Name, series.Axis, series.Unit, _inputs.Credit(input));

    private Capacity Capacity(CapacityEntry capacity, string name)
    {
        if (capacity is { Megawatts: { } constant, Points: null, From: null })
            return Workbench.Capacity.Constant(constant);
        if (capacity is { Megawatts: null, Points: { } points, From: null })
            return new(points.Select(point => (point.Key, point.Value)));
        if (capacity is not { Megawatts: null, Points: null, From: { } input })
        {
            throw new WorkbenchException(
                $"The capacity of '{name}' in the area '{_entry.Name}' needs exactly one of megawatts, points and from."
            );
        }

        var options = _inputs.Options(input);
        var stated = _inputs
            .Paths(input)
            .Select(path => new TimeTable(FileFormats.OpenTable(path, options), options))
            .SelectMany(table =>
                input
                    .Plus.Prepend(input.Column)
                    .SelectMany(
                        (column, index) =>
                        {
                            var (values, unit) = table.Points(column, options);
                            Require.That(
                                unit is { Unit: Unit.Megawatt, IsEnergy: false },
                                $"The capacity of '{name}' must be in W, kW, MW or GW."
                            );
                            return values.Select(point =>
                                (point.Time, Column: index, Megawatts: point.Value * unit.Factor)
                            );
                        }
                    )
            )
            .Distinct()
            .GroupBy(point => point.Time)
            .ToList();
        if (stated.Find(same => same.Count() != input.Plus.Count + 1) is { } odd)
        {
            throw new WorkbenchException(
                $"{input.File}: the capacity of '{name}' at {Names.Time(odd.Key)} needs one value in each of its columns. Choose the rows with where."
            );
        }
        // A figure for the end of a year or month stands in the row of that year or month.
        var months = stated.All(same => same.Key.Month == 1) ? 12 : 1;
        return new(
            stated.Select(same =>
                (options.Stamp == Stamp.End ? same.Key.AddMonths(months) : same.Key, same.Sum(point => point.Megawatts))
            ),
            _inputs.Credit(input)
        );
    }
}
