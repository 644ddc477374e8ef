namespace Workbench;

/// <summary>Reads what an area file describes, with the same readers that users get.</summary>
internal sealed class AreaReader
{
    private readonly AreaFile _entry;
    private readonly AreaInputs _inputs;
    private readonly AreaOutlines _outlines;
    private readonly AreaServices _services;
    private readonly AreaSeries _series;
    private readonly AreaWeather _weather;
    private readonly CancellationToken _cancellationToken;

    public AreaReader(AreaFile entry, AreaInputs inputs, CancellationToken cancellationToken)
    {
        _entry = entry;
        _inputs = inputs;
        _cancellationToken = cancellationToken;
        _outlines = new(entry, inputs);
        _services = new(entry, inputs, _outlines.WeatherBounds);
        _series = new(entry, inputs, _services, cancellationToken);
        _weather = new(entry, inputs, _outlines, _services, _series, cancellationToken);
    }

    /// <summary>
    /// Lists what the area needs beyond the files that are there: as a notice if services can supply all of it, and
    /// otherwise as an error.
    /// </summary>
    public void AnnounceNeeds()
    {
        var needs = Needs();
        if (needs.Count == 0)
            return;

        // One answer of Energy-Charts holds all series of its country.
        var byDownload = needs.GroupBy(need =>
            need.Input.Service == ServiceName.EnergyCharts ? WaysToGet(need.Input) + need.Input.Zone : (object)need
        );
        var lines = byDownload.Select(same =>
            $"\n- {Names.List(same.Select(need => need.Purpose))}: {WaysToGet(same.First().Input)}."
        );
        var message = $"The area '{_entry.Name}' needs:{string.Concat(lines)}";
        var obtainable = needs.TrueForAll(need => need.Input.Service is not null);
        Require.That(obtainable, message);
        Work.Notify(message);
    }

    public Area Read(DataKind kind, AreaOrigin? origin = null)
    {
        var provenance = Provenance.Of(_entry.Inputs().Select(_inputs.Credit));
        var area = new Area(_entry, kind, provenance)
        {
            Origin = origin,
            LazyWeather = _entry.Weather is { } weather ? Later(() => _weather.Read(weather)) : null,
            LazyOutline = _entry.Outline is { } outline ? Later(() => _outlines.Read(outline)) : null,
            LazyZones = Later(_outlines.Zones),
            Neighbours = [.. _entry.Neighbours.Select(name => Later(() => OpenNeighbour(name)))],
        };
        foreach (var (name, table) in _entry.Tables)
            area.LazyTables[name] = Later(() => ReadTable(table));
        foreach (var (name, series) in _entry.AllSeries())
        {
            area.LazySeries[name] = Later(() => _series.Read(series, name));
            if (series.Optional)
            {
                area.LazyPresence[name] = Later(() =>
                    series.Parts.Any(part => _services.Has(part, _cancellationToken))
                );
            }

            var reader = new AreaCapacity(_entry, _inputs, name);
            if (series.Capacity is { Megawatts: null, Points: null, From: null, Published: [_, ..] published })
                area.LazyPublished[name] = Later(() => published.Select(reader.Published).ToList());
            else if (series.Capacity is { } capacity)
                area.LazyCapacities[name] = Later(() => reader.Read(capacity));
        }
        return Preparation.Apply(area);
    }

    // A failure is not remembered, so a cell can be run again after an interruption or a mended file.
    private static Lazy<T> Later<T>(Func<T> read) => new(read, LazyThreadSafetyMode.PublicationOnly);

    private Area OpenNeighbour(string name)
    {
        var asFile = _inputs.Place(name);
        return Catalog.Open(
            File.Exists(asFile) ? asFile : name,
            DataKind.Sample,
            _inputs.Store,
            paper: null,
            _cancellationToken
        );
    }

    private List<Need> Needs()
    {
        // Series come first, so that their inputs are listed under their names.
        var all = new List<Need>();
        foreach (var (name, series) in _entry.AllSeries())
            all.AddRange(series.Parts.Select(part => new Need(name, part)));
        foreach (var input in _entry.Inputs())
        {
            var isWeather = _entry.Weather?.Inputs().Contains(input) == true;
            all.Add(new(isWeather ? "the weather" : "an input", input));
        }

        var distinct = all.DistinctBy(need => (need.Input.File, need.Input.Service, need.ServiceColumn));
        return [.. distinct.Where(need => _inputs.IsAbsent(need.Input))];
    }

    private string WaysToGet(InputEntry input)
    {
        var ways = new List<string>();
        if (input.File.Length > 0)
            ways.Add($"{input.About ?? "your files"} as {_inputs.Place(input.File)}");
        if (input.Service is not null)
            ways.Add(_services.Size(input));
        return string.Join(", or ", ways);
    }

    private Table ReadTable(InputEntry input)
    {
        var paths = _inputs.Paths(input);
        Require.That(
            paths.Length == 1,
            $"'{input.File}' in the area '{_entry.Name}' matches several files, and a table is read from one."
        );
        var table = FileFormats.OpenTable(paths[0], _inputs.Options(input));
        return PlainTable.From(table, input.Read, input.Columns, _inputs.Credit(input));
    }

    private sealed record Need(string Purpose, InputEntry Input)
    {
        /// <summary>A file brings all its columns at once, but a service is asked for each.</summary>
        public string? ServiceColumn => Input.Service is null ? null : Input.Column;
    }
}
