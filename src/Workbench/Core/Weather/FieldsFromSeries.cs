namespace Workbench;

/// <summary>Weather that is held in memory: a series for each variable and site, each on an axis of its own.</summary>
internal sealed class FieldsFromSeries
{
    private const string SumRemedy = "Read them with RunningSum = true.";

    private readonly Dictionary<WeatherVariable, List<SiteValues>> _fields = [];
    private readonly Dictionary<TimeAxis, SunCheck> _sunChecks = [];
    private readonly bool _ofRegions;
    private readonly bool _isFromFiles;

    /// <param name="sites">The sites. Those without any value are left out.</param>
    /// <param name="variables">The variables.</param>
    /// <param name="seriesAt">Gives the values.</param>
    /// <param name="sourceAt">Names the file behind a site's values, if they come from files.</param>
    public FieldsFromSeries(
        SiteSet sites,
        IEnumerable<WeatherVariable> variables,
        Func<WeatherVariable, Site, TimeSeries> seriesAt,
        Func<Site, string>? sourceAt = null
    )
    {
        _ofRegions = sites.Layout == SiteLayout.Regions;
        _isFromFiles = sourceAt is not null;
        foreach (var variable in variables.Distinct())
        {
            _fields[variable] = [];
            foreach (var site in sites)
            {
                var series = seriesAt(variable, site).Expect(variable.Unit);
                CheckPlausible(series, variable, site, sourceAt?.Invoke(site) ?? $"'{series.Name}'");
                _fields[variable].Add(new(series.Axis, FieldMath.ToFloats(series.Data)));
                Provenance = Provenance.Of(Provenance, series.Provenance);
            }
        }

        Require.That(_fields.Count > 0, "Weather needs at least one variable.");
        var axes = _fields.Values.SelectMany(field => field).Select(site => site.Axis);
        Axis = axes.Aggregate((whole, next) => whole.Union(next));
        Sites = LeaveOutEmpty(sites);
        NotifyOfEmptyVariables();
    }

    /// <summary>The axis that spans all of the series.</summary>
    public TimeAxis Axis { get; }

    public SiteSet Sites { get; }

    public IEnumerable<WeatherVariable> Variables => _fields.Keys;

    public Provenance Provenance { get; } = Provenance.None;

    /// <inheritdoc cref="FieldReader"/>
    public float[][] Read(WeatherVariable variable, TimeAxis axis, int[] sites)
    {
        if (_fields.TryGetValue(variable, out var field))
            return Array.ConvertAll(sites, site => field[site].On(axis));

        var eastward = Read(WeatherVariable.WindU(variable.Height), axis, sites);
        var northward = Read(WeatherVariable.WindV(variable.Height), axis, sites);
        return [.. eastward.Zip(northward, FieldMath.Speed)];
    }

    private static string LikelyUnit(WeatherVariable variable, double value) =>
        variable.Unit switch
        {
            Unit.Pascal when value is > 300 and < 1120 => "It looks like hPa: multiply by 100.",
            Unit.Pascal when value is > 30 and < 112 => "It looks like kPa: multiply by 1000.",
            Unit.Celsius when value is > 178 and < 338 => "It looks like kelvin: subtract 273.15.",
            Unit.Ratio when value is > 0 and < 40 => "If it is in g/kg, divide by 1000.",
            _ => $"Convert the values to {variable.Unit.Symbol()}, and make those that mark a gap NaN.",
        };

    private void CheckPlausible(TimeSeries series, WeatherVariable variable, Site site, string source)
    {
        var range = PlausibleRange.Of(variable);
        var step = Array.FindIndex(series.Data, range.Excludes);
        if (step >= 0)
        {
            throw new WorkbenchException(
                $"{source}: {series[step]:G6} {variable.Unit.Symbol()} is not plausible as {variable} "
                    + $"at {site.Name}, {Names.Time(series.Axis[step])}. {LikelyUnit(variable, series[step])}"
            );
        }

        if (variable != WeatherVariable.Irradiance)
            return;
        if (!_sunChecks.ContainsKey(series.Axis))
            _sunChecks[series.Axis] = new(series.Axis, _ofRegions) { MayBeRough = !_isFromFiles };
        if (_sunChecks[series.Axis].Check(series.Data, site, source, SumRemedy) is { } notice)
            Work.Notify(notice);
    }

    private SiteSet LeaveOutEmpty(SiteSet sites)
    {
        bool HasValues(int site) => _fields.Values.Any(field => !field[site].IsEmpty);

        var kept = Enumerable.Range(0, sites.Count).Where(HasValues).ToList();
        if (kept.Count == 0 || kept.Count == sites.Count)
            return sites;

        foreach (var variable in _fields.Keys.ToList())
            _fields[variable] = kept.ConvertAll(site => _fields[variable][site]);
        return sites.WithoutEmpty(kept);
    }

    private void NotifyOfEmptyVariables()
    {
        foreach (var (variable, field) in _fields)
        {
            var empty = Sites.Where((_, site) => field[site].IsEmpty).Select(site => $"'{site.Name}'").ToList();
            if (empty.Count > 0 && empty.Count < Sites.Count)
            {
                Work.Notify(
                    $"The weather has no {variable} at {Names.List(empty, most: 5)}, so its mean over all sites is "
                        + "missing. Select the other sites first."
                );
            }
        }
    }

    private sealed record SiteValues(TimeAxis Axis, float[] Values)
    {
        public bool IsEmpty => Array.TrueForAll(Values, float.IsNaN);

        public float[] On(TimeAxis other) => Axis.Move(Values, other, float.NaN);
    }
}
