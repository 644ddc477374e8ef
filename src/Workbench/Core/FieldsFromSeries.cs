namespace Workbench;

/// <summary>Weather that is held in memory: a series for each variable and site, each on an axis of its own.</summary>
internal sealed class FieldsFromSeries
{
    private readonly Dictionary<WeatherVariable, List<SiteValues>> _fields = [];

    public FieldsFromSeries(
        SiteSet sites,
        IEnumerable<WeatherVariable> variables,
        Func<WeatherVariable, Site, TimeSeries> seriesAt
    )
    {
        foreach (var variable in variables.Distinct())
        {
            _fields[variable] = [];
            foreach (var site in sites)
            {
                var series = seriesAt(variable, site).Expect(variable.Unit);
                _fields[variable].Add(new(series.Axis, FieldMath.ToFloats(series.Data)));
                Provenance = Provenance.Of(Provenance, series.Provenance);
            }
        }

        Require.That(_fields.Count > 0, "Weather needs at least one variable.");
        var axes = _fields.Values.SelectMany(field => field).Select(site => site.Axis);
        Axis = axes.Aggregate((whole, next) => whole.Union(next));
    }

    /// <summary>The axis that spans all of the series.</summary>
    public TimeAxis Axis { get; }

    public IEnumerable<WeatherVariable> Variables => _fields.Keys;

    public Provenance Provenance { get; } = Provenance.None;

    /// <inheritdoc cref="FieldReader"/>
    public float[][] Read(WeatherVariable variable, TimeAxis axis, int[] sites) =>
        Array.ConvertAll(sites, site => _fields[variable][site].On(axis));

    private sealed record SiteValues(TimeAxis Axis, float[] Values)
    {
        public float[] On(TimeAxis other) => Axis.Move(Values, other, float.NaN);
    }
}
