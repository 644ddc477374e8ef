namespace Workbench;

/// <summary>Gives one array for each asked site, on the asked axis. Callers do not change the arrays.</summary>
internal delegate float[][] FieldReader(WeatherVariable variable, TimeAxis axis, int[] sites);

/// <summary>Weather variables on a set of sites and one time axis, held as float32. Parts of it are views, not copies.</summary>
public sealed class Weather
{
    private readonly FieldReader _read;

    internal Weather(
        TimeAxis axis,
        SiteSet sites,
        IEnumerable<WeatherVariable> variables,
        Provenance provenance,
        FieldReader read
    ) => (Axis, Sites, Variables, Provenance, _read) = (axis, sites, [.. variables], provenance, read);

    /// <summary>The intervals that the values belong to.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The places that the values belong to.</summary>
    public SiteSet Sites { get; }

    /// <summary>The variables that are stored.</summary>
    public IReadOnlyList<WeatherVariable> Variables { get; }

    /// <summary>The sources behind the values.</summary>
    public Provenance Provenance { get; }

    /// <summary>The heights in metres at which the wind speed is known, lowest first.</summary>
    public IReadOnlyList<int> WindHeights =>
        [
            .. Variables
                .Select(variable => variable.Height)
                .Distinct()
                .Where(height => height > 0 && Has(WeatherVariable.WindSpeed(height)))
                .Order(),
        ];

    /// <summary>Weather from a series for each variable and site. Its axis spans them all.</summary>
    public static Weather From(
        SiteSet sites,
        IEnumerable<WeatherVariable> variables,
        Func<WeatherVariable, Site, TimeSeries> series
    )
    {
        var provenance = Provenance.None;
        var fields = variables
            .Distinct()
            .ToDictionary(
                variable => variable,
                variable =>
                    sites
                        .Select(site =>
                        {
                            var one = series(variable, site).Expect(variable.Unit);
                            provenance = Provenance.Of(provenance, one.Provenance);
                            return (one.Axis, Values: Array.ConvertAll(one.Data, value => (float)value));
                        })
                        .ToArray()
            );
        Require.That(fields.Count > 0, "Weather needs at least one variable.");
        var whole = fields.Values.SelectMany(field => field).Select(one => one.Axis).Aggregate((a, b) => a.Union(b));
        return new(whole, sites, fields.Keys, provenance, (variable, axis, asked) =>
            [.. asked.Select(site => fields[variable][site]).Select(one => one.Axis.Move(one.Values, axis, float.NaN))]
        );
    }

    /// <summary>Whether a variable is stored, or follows from those that are.</summary>
    public bool Has(WeatherVariable variable) =>
        Variables.Contains(variable)
        || (
            variable.Quantity == "wind-speed"
            && Has(WeatherVariable.WindU(variable.Height))
            && Has(WeatherVariable.WindV(variable.Height))
        );

    /// <summary>A variable at one site.</summary>
    public TimeSeries At(Site site, WeatherVariable variable) =>
        Select(site).Mean(variable).Named($"{variable} at {site.Name}");

    /// <summary>The plain mean of a variable over all sites; missing where any site is.</summary>
    public TimeSeries Mean(WeatherVariable variable) =>
        new(
            [.. Chunks().SelectMany(year => Average(year.Field(variable)))],
            variable.Name,
            Axis,
            variable.Unit,
            Provenance
        );

    /// <summary>1 where any site has at least 1 W/m² of irradiance, and 0 at night. Less than that is rounding in the source.</summary>
    public TimeSeries Daytime()
    {
        var day = new double[Axis.Count];
        foreach (var part in Chunks())
        {
            var offset = Axis.OffsetOf(part.Axis);
            foreach (var values in part.Field(WeatherVariable.Irradiance))
            {
                for (var i = 0; i < values.Length; i++)
                {
                    if (values[i] >= 1)
                        day[offset + i] = 1;
                    else if (float.IsNaN(values[i]) && day[offset + i] == 0)
                        day[offset + i] = double.NaN;
                }
            }
        }
        return new(day, "daytime", Axis, Unit.Ratio, Provenance);
    }

    /// <summary>The part from one UTC time up to, and without, another.</summary>
    public Weather Between(DateTime from, DateTime until) =>
        Axis.Between(from, until) is { Count: > 0 } part
            ? On(part)
            : throw new WorkbenchException(
                $"There is no weather from {Names.Time(from)} to {Names.Time(until)}: it runs from {Axis}."
            );

    /// <summary>The UTC years from the first to the last, both included.</summary>
    public Weather Years(int first, int last) => Between(TimeAxis.NewYear(first), TimeAxis.NewYear(last + 1));

    /// <summary>The weather at some of the sites, matched by name.</summary>
    public Weather Select(params IEnumerable<Site> sites)
    {
        var kept = sites.Select(site => Sites.IndexOf(site.Name)).Distinct().ToArray();
        return new(Axis, Sites.Subset(kept), Variables, Provenance, (variable, axis, asked) =>
            _read(variable, axis, [.. asked.Select(site => kept[site])])
        );
    }

    /// <summary>The weather at the sites that lie inside an outline.</summary>
    public Weather Inside(Outline outline) =>
        Sites.Where(site => outline.Contains(site.Latitude, site.Longitude)).ToList() is { Count: > 0 } inside
            ? Select(inside)
            : throw new WorkbenchException(
                $"No site of the weather ({Sites}) lies inside the outline '{outline.Name}'. Check that both cover the same area."
            );

    /// <summary>A zone's weather: at the site of its name if there is one, else at the sites inside its outline, and without an outline at the nearest.</summary>
    public Weather In(Zone zone) =>
        Sites.FirstOrDefault(site => site.Name == zone.Name) is { } own ? Select(own)
        : zone.Outline is { } outline ? Inside(outline)
        : Select(Sites.MinBy(site => site.KilometresTo(zone.Centre.Latitude, zone.Centre.Longitude))!);

    /// <summary>Every variable in longer or shorter steps, as <see cref="Resampling.Resample"/> makes them.</summary>
    /// <remarks>Wind speeds are taken before the means, since the speed of averaged components is too low.</remarks>
    public Weather Resample(TimeSpan step) =>
        new(
            Resampling.AxisFor(Axis, step),
            Sites,
            Variables.Union(WindHeights.Select(WeatherVariable.WindSpeed)),
            Provenance,
            (variable, axis, sites) =>
            {
                var longer = step > Axis.Step ? step : Axis.Step;
                var fine = Select(sites.Select(site => Sites[site]))
                    .On(Axis.Between(axis.Start - longer, axis.End + longer));
                return
                [
                    .. fine.Field(variable)
                        .Select(values =>
                            new TimeSeries(
                                Array.ConvertAll(values, value => (double)value),
                                "",
                                fine.Axis,
                                variable.Unit,
                                Provenance
                            )
                                .Resample(step)
                                .On(axis)
                        )
                        .Select(series => Array.ConvertAll(series.Data, value => (float)value)),
                ];
            }
        );

    /// <summary>The weather with some of its variables only.</summary>
    public Weather Keep(params IReadOnlyList<WeatherVariable> variables) =>
        variables.FirstOrDefault(variable => !Has(variable)) is { } absent
            ? throw Lacks(absent)
            : new(Axis, Sites, variables, Provenance, (variable, axis, sites) =>
                Select(sites.Select(site => Sites[site])).On(axis).Field(variable)
            );

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.List(Variables.Select(variable => variable.Name))} on {Sites}, {Axis}";

    internal Weather On(TimeAxis part) => new(part, Sites, Variables, Provenance, _read);

    /// <summary>A year at a time, so that memory does not grow with the number of years.</summary>
    internal IEnumerable<Weather> Chunks() => Axis.Years.Select(year => On(Axis.Year(year)));

    /// <summary>One array for each site, not to be changed.</summary>
    internal float[][] Field(WeatherVariable variable)
    {
        if (Variables.Contains(variable))
            return _read(variable, Axis, [.. Enumerable.Range(0, Sites.Count)]);
        if (!Has(variable))
            throw Lacks(variable);
        return
        [
            .. Field(WeatherVariable.WindU(variable.Height))
                .Zip(Field(WeatherVariable.WindV(variable.Height)), (u, v) =>
                {
                    var speed = new float[u.Length];
                    for (var i = 0; i < speed.Length; i++)
                        speed[i] = MathF.Sqrt(u[i] * u[i] + v[i] * v[i]);
                    return speed;
                }),
        ];
    }

    /// <summary>The mean over the sites of something that is computed for each, a year at a time and in parallel.</summary>
    internal TimeSeries MeanOf(
        string name,
        Unit unit,
        Func<Weather, float[][]> field,
        CancellationToken cancellationToken
    ) => ByYear(name, unit, (year, _) => Average(field(year)), cancellationToken);

    /// <summary>A series that is computed a year at a time, in parallel.</summary>
    internal TimeSeries ByYear(
        string name,
        Unit unit,
        Func<Weather, CancellationToken, double[]> compute,
        CancellationToken cancellationToken
    ) =>
        new(
            [.. Work.Map($"Computing {name}", [.. Chunks()], compute, cancellationToken).SelectMany(year => year)],
            name,
            Axis,
            unit,
            Provenance
        );

    private WorkbenchException Lacks(WeatherVariable variable) =>
        new($"The weather has no {variable}. It has {Names.List(Variables.Select(stored => stored.Name))}.");

    private static double[] Average(float[][] field)
    {
        var mean = new double[field[0].Length];
        foreach (var values in field)
        {
            for (var i = 0; i < mean.Length; i++)
                mean[i] += values[i];
        }

        foreach (ref var sum in mean.AsSpan())
            sum /= field.Length;
        return mean;
    }
}
