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
        var kinds = Enum.GetValues<FaultKind>().Except([FaultKind.ChangedShape]);
        object[] Row(SeriesCheck check) =>
            [
                check.Series.Name,
                check.Agreement,
                .. kinds.Select(kind => (object)check.SureFaults.Count(fault => fault.Kind == kind)),
                check.Faults.Count - check.SureFaults.Count,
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
            "Copies",
            "Swapped years",
            "May be real",
        ];
        var warnings = Checks.SelectMany(
            check => check.Warnings,
            (check, warning) => $"{check.Series.Name}: {warning}"
        );
        string[] notes =
        [
            "r is that after mending.",
            .. warnings,
            .. _leftOut.Select(reason => $"Not checked: {reason}"),
        ];
        return new($"Faults in the observations of {_area.Title}", columns, Checks.Select(Row), _area.Provenance)
        {
            Note = string.Join(' ', notes),
        };
    }

    /// <summary>The area with the sure faults of its series mended. Its box says what was changed, and left.</summary>
    public Area Clean()
    {
        var faulty = Checks.Where(check => check.SureFaults.Count > 0).ToList();
        return _area.With(faulty.ConvertAll(check => check.Mended()), Checks.Select(check => check.DescribeCleaning()));
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', Checks.Select(check => $"{check}").Concat(_leftOut));

    internal static AreaCheck Of(Area area, CancellationToken cancellationToken)
    {
        var check = new AreaCheck(area);
        var names = area.SeriesNames.Where(name => name is "wind" or "pv" or "load" || area.IsObserved(name)).ToList();
        if (names.Count == 0)
        {
            check._leftOut.Add(
                "The check knows wind, PV and load, by those words in the name of a series in MW. "
                    + $"This area has: {Names.List(area.SeriesNames)}."
            );
        }

        using var subject = new NoticeSubject(area.Title);
        Work.InTurn($"Checking the observations of {area.Title}", names, check.Add, cancellationToken);
        return check;
    }

    internal static Evidence EvidenceFor(Area area, string name)
    {
        var isInMegawatts = area.Series(name).Unit == Unit.Megawatt;
        var capacity = area.HasCapacity(name) && isInMegawatts ? area.Capacity(name) : null;
        var finest = area.LazyFinerWeather?.Value ?? area.Weather;
        var weather = name == "load" ? area.AtHome(finest) : finest;
        return new(weather, area.Calendar, capacity) { Neighbours = Witnesses(area, name) };
    }

    private static IEnumerable<Witness> Witnesses(Area area, string name) =>
        area.Neighbours.Select(neighbour => Ask(neighbour, name)).OfType<Witness>();

    private static Witness? Ask(Lazy<Area> nearby, string name)
    {
        try
        {
            var neighbour = nearby.Value;
            return neighbour.Testimonies.GetOrAdd(name, _ => Testimony(neighbour, name));
        }
        catch (DataUnavailableException error)
        {
            Work.NotifyOnce($"A neighbour's {name} could not be compared: {error.Message}");
            return null;
        }
    }

    private static Witness? Testimony(Area neighbour, string name)
    {
        if (!neighbour.HasWeather || !neighbour.Has(name))
            return null;

        var evidence = EvidenceFor(neighbour, name) with { Neighbours = [] };
        var series = neighbour.Series(name);
        return WeatherChecks.Obstacle(series, evidence.Weather) is null
            ? new(neighbour.Title, series.CheckAgainst(evidence))
            : null;
    }

    private void Add(string name)
    {
        var series = _area.Series(name);
        var evidence = EvidenceFor(_area, name);
        if (WeatherChecks.Obstacle(series, evidence.Weather) is { } obstacle)
            _leftOut.Add(obstacle);
        else
            _checks[name] = series.CheckAgainst(evidence);
    }
}
