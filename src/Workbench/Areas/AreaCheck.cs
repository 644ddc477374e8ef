namespace Workbench;

/// <summary>The checks of all of an area's wind, PV and load against its weather.</summary>
public sealed class AreaCheck : ITabular
{
    private readonly Area _area;
    private readonly OrderedDictionary<string, SeriesCheck> _checks = [];
    private readonly List<string> _leftOut = [];

    private AreaCheck(Area area) => _area = area;

    /// <summary>The check of each series that has enough hours with weather.</summary>
    public IReadOnlyList<SeriesCheck> Checks => [.. _checks.Values];

    /// <summary>For each of the other series, why it was not checked.</summary>
    internal IReadOnlyList<string> LeftOut => _leftOut;

    /// <summary>The check of one series.</summary>
    public SeriesCheck this[string series]
    {
        get
        {
            if (_checks.TryGetValue(series, out var check))
                return check;
            var problem = $"'{series}' is not among the checked series: {Names.List(_checks.Keys)}.";
            throw new WorkbenchException(string.Join(' ', [problem, .. _leftOut]));
        }
    }

    /// <summary>For each series, how many faults of each kind it has.</summary>
    public Table ToTable()
    {
        var kinds = Enum.GetValues<FaultKind>();
        object[] Row(SeriesCheck check) =>
            [
                check.Series.Name,
                check.Agreement,
                .. kinds.Select(kind => (object)check.Faults.Count(fault => fault.Kind == kind)),
            ];

        string[] columns =
        [
            "Series",
            "r with physics",
            "Level shifts",
            "Clock shifts",
            "Spikes",
            "Stuck values",
            "Output at night",
        ];
        var note = _leftOut.Count > 0 ? $"Not checked: {string.Join(' ', _leftOut)}" : null;
        return new($"Faults in the observations of {_area.Title}", columns, Checks.Select(Row), _area.Provenance)
        {
            Note = note,
        };
    }

    /// <summary>The area with the faults of its series mended. Its box says what was changed.</summary>
    public Area Clean()
    {
        var faulty = Checks.Where(check => check.Faults.Count > 0).ToList();
        return _area.With(faulty.ConvertAll(check => check.Mended()), Checks.Select(check => check.DescribeCleaning()));
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', Checks.Select(check => $"{check}").Concat(_leftOut));

    internal static AreaCheck Of(Area area, CancellationToken cancellationToken)
    {
        var check = new AreaCheck(area);
        var names = area.SeriesNames.Where(name => name is "wind" or "pv" or "load" || area.IsObserved(name)).ToList();
        Work.InTurn($"Checking the observations of {area.Title}", names, check.Add, cancellationToken);
        return check;
    }

    private void Add(string name)
    {
        var series = _area.Series(name);
        var weather = name == "load" ? _area.HomeWeather : _area.Weather;
        var capacity = _area.HasCapacity(name) && series.Unit == Unit.Megawatt ? _area.Capacity(name) : null;
        if (WeatherChecks.Obstacle(series, weather) is { } obstacle)
            _leftOut.Add(obstacle);
        else
            _checks[name] = series.CheckAgainst(weather, _area.Calendar, capacity);
    }
}
