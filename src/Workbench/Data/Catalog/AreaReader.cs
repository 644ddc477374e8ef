namespace Workbench;

/// <summary>Reads what an area file describes, with the same readers that users get.</summary>
internal sealed class AreaReader(AreaFile entry, string folder, FileStore store)
{
    private readonly Lock _gate = new();

    // Many series come from the same few files, so the latest stay open, up to 40 MB of them.
    private readonly List<(object Key, long Bytes, ISeriesFile File)> _open = [];

    public IEnumerable<PinnedFile> PinnedFiles() => entry.Inputs().Where(input => input.Dataset is not null).SelectMany(input =>
        new[] { input.File, input.Read.HeaderFile, input.Read.TimeFile }.OfType<string>().SelectMany(Dataset.Named(input.Dataset!).Matching)).Distinct();

    public Area Read(DataKind kind) => new(entry, kind, Provenance.Of(entry.Inputs().Select(Credit)))
    {
        LazyWeather = entry.Weather is { } weather ? new(() => Weather(weather)) : null,
        LazyOutline = entry.Outline is { } outline ? new(() => Outline(outline)) : null,
        LazyZones = new(() => [.. entry.Zones.Select(Zone)]),
        LazyTables = entry.Tables.ToDictionary(table => table.Key, table => new Lazy<Table>(() => Table(table.Value))),
        LazySeries = entry.AllSeries().ToDictionary(series => series.Key, series => new Lazy<TimeSeries>(() => Join(series.Value.Parts.Select(Series)).Named(series.Key))),
        LazyCapacities = entry.AllSeries().Where(series => series.Value.Capacity is not null)
            .ToDictionary(series => series.Key, series => new Lazy<Capacity>(() => Capacity(series.Value.Capacity!, series.Key))),
    };

    private static Provenance Credit(InputEntry input) => input.Dataset is { } name ? new(Dataset.Named(name).Source) : DataFile.Credit(input.File);

    // Where parts overlap, the first that has a value counts.
    private static TimeSeries Join(IEnumerable<TimeSeries> parts) => parts.Aggregate(Resampling.FillFrom);

    private Table Table(InputEntry input) => Paths(input, input.File) is [var path]
        ? PlainTable.From(DataFile.OpenTable(path, Options(input)), input.Read, input.Columns, Credit(input))
        : throw new WorkbenchException($"'{input.File}' in the area '{entry.Name}' matches several files, and a table is read from one.");

    private Outline Outline(InputEntry input, string? name = null) => GeoJson.Read(Paths(input, input.File), name ?? entry.Title ?? entry.Name, Credit(input));

    private Zone Zone(ZoneEntry zone) => new(zone.Centre(), zone switch
    {
        { Outline: { } file } => Outline(file, zone.Name),
        { Box: [var south, var west, var north, var east] } => Workbench.Outline.Box(zone.Name, south, west, north, east),
        { Box: null } => null,
        _ => throw new WorkbenchException($"The box of the zone '{zone.Name}' needs four numbers: south, west, north and east."),
    });

    private Weather Weather(WeatherEntry weather)
    {
        var whole = weather.Sites.Count > 0 ? AtSites(weather) : OnGrid(weather);
        if (weather.InsideOutline) whole = whole.Inside(Outline(entry.Outline ?? throw new WorkbenchException($"The area '{entry.Name}' sets insideOutline, but has no outline.")));
        return whole.Between(weather.From ?? whole.Axis.Start, weather.Until ?? whole.Axis.End);
    }

    private Weather OnGrid(WeatherEntry weather)
    {
        List<GridField> Fields(InputEntry input) => DataFile.Fields(Paths(input, input.File), input.Read);
        var variables = weather.Grid is { } grid ? GridWeather.Recognise(Fields(grid), grid.Read) : [];
        foreach (var (name, input) in weather.Variables)
            variables[WeatherVariable.Parse(name)] = [.. input.Plus.Prepend(input.Column).Select(column => GridFile.Named(Fields(input), column, input.Read))];
        Require.That(variables.Count > 0, $"The weather of the area '{entry.Name}' needs a grid, or variables.");
        return GridWeather.Create(variables, Provenance.Of(weather.Inputs().Select(Credit)));
    }

    private Weather AtSites(WeatherEntry weather)
    {
        var sites = weather.Sites.Select(site => new Site(site.Name, site.Latitude, site.Longitude));
        var series = (from site in weather.Sites
                      from variable in weather.Variables
                      select (Key: (WeatherVariable.Parse(variable.Key), site.Name), Value: Series(site.Fill(variable.Value)))).ToDictionary();
        return Workbench.Weather.From(weather.Regions ? SiteSet.Regions(sites) : SiteSet.Points(sites),
            weather.Variables.Keys.Select(WeatherVariable.Parse), (variable, site) => series[(variable, site.Name)]);
    }

    /// <summary>The input's columns, added up, in steps of at least an hour.</summary>
    private TimeSeries Series(InputEntry input)
    {
        var options = Options(input);
        var series = Join(Paths(input, input.File).Select(path =>
        {
            lock (_gate)
            {
                var file = Open(path, options);
                var sum = input.Plus.Aggregate(file.Series(input.Column, options), (total, column) => total + file.Series(column, options));
                return sum.Axis.Step < TimeAxis.Hour ? sum.Resample(TimeAxis.Hour, minimumCoverage: 0.75) : sum;
            }
        }));
        series = series.Between(input.From ?? series.Axis.Start, input.Until ?? series.Axis.End);
        return new(series.Data, series.Name, series.Axis, series.Unit, input.Dataset is null ? series.Provenance : Credit(input));
    }

    private ISeriesFile Open(string path, ReadOptions options)
    {
        var key = (path, options.TimeColumn, options.TimeFile, options.HeaderFile, options.HeaderLine, options.Separator, options.Encoding, options.DecimalComma);
        if (_open.Find(open => open.Key.Equals(key)).File is { } known) return known;
        var file = DataFile.Open(path, options);
        _open.Add((key, new FileInfo(path).Length, file));
        while (_open.Count > 1 && _open.Sum(open => open.Bytes) > 40_000_000) _open.RemoveAt(0);
        return file;
    }

    private Capacity Capacity(CapacityEntry capacity, string name)
    {
        if (capacity is { Megawatts: { } constant, Points: null, From: null }) return Workbench.Capacity.Constant(constant);
        if (capacity is { Megawatts: null, Points: { } points, From: null }) return new(points.Select(point => (point.Key, point.Value)));
        if (capacity is not { Megawatts: null, Points: null, From: { } input })
            throw new WorkbenchException($"The capacity of '{name}' in the area '{entry.Name}' needs exactly one of megawatts, points and from.");

        var options = Options(input);
        var stated = Paths(input, input.File).Select(path => new TimeTable(DataFile.OpenTable(path, options), options))
            .SelectMany(table => input.Plus.Prepend(input.Column).SelectMany((column, index) =>
            {
                var (values, unit) = table.Points(column, options);
                Require.That(unit is { Unit: Unit.Megawatt, IsEnergy: false }, $"The capacity of '{name}' must be in W, kW, MW or GW.");
                return values.Select(point => (point.Time, Column: index, Megawatts: point.Value * unit.Factor));
            })).Distinct().GroupBy(point => point.Time).ToList();
        if (stated.Find(same => same.Count() != input.Plus.Count + 1) is { } odd)
            throw new WorkbenchException($"{input.File}: the capacity of '{name}' at {Names.Time(odd.Key)} needs one value in each of its columns. Choose the rows with where.");
        // A figure for the end of a year or month stands in the row of that year or month.
        var months = stated.All(same => same.Key.Month == 1) ? 12 : 1;
        return new(stated.Select(same => (options.Stamp == Stamp.End ? same.Key.AddMonths(months) : same.Key, same.Sum(point => point.Megawatts))), Credit(input));
    }

    private ReadOptions Options(InputEntry input) => input.Read with
    {
        HeaderFile = input.Read.HeaderFile is { } header ? Paths(input, header)[0] : null,
        TimeFile = input.Read.TimeFile is { } times ? Paths(input, times)[0] : null,
    };

    private string[] Paths(InputEntry input, string pattern) => input.Dataset is { } name
        ? [.. Dataset.Named(name).Matching(pattern).Select(store.PathOf)]
        : DataFile.Matching(Path.GetFullPath(pattern.Replace('\\', '/'), folder));
}
