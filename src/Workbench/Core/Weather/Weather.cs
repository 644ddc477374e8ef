using System.ComponentModel;

namespace Workbench;

/// <summary>Gives one array for each asked site, on the asked axis. Callers do not change the arrays.</summary>
internal delegate float[][] FieldReader(WeatherVariable variable, TimeAxis axis, int[] sites);

/// <summary>
/// Weather variables on a set of sites and one time axis, held as float32. Parts of it are views, not copies.
/// </summary>
public sealed class Weather
{
    private readonly FieldReader _read;

    // The speed of averaged components is too low, so a reader that has the values before averaging gives it itself.
    private readonly bool _readsSpeeds;

    internal Weather(
        TimeAxis axis,
        SiteSet sites,
        IEnumerable<WeatherVariable> variables,
        Provenance provenance,
        FieldReader read,
        bool readsSpeeds = false
    )
    {
        Axis = axis;
        Sites = sites;
        Variables = [.. variables];
        Provenance = provenance.InStepsOf(axis.Step);
        _read = read;
        _readsSpeeds = readsSpeeds;
    }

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
    /// <remarks>
    /// Implausible values are refused, and so is irradiance that the sun cannot have given. A site without any value is
    /// left out, with a notice.
    /// </remarks>
    public static Weather From(
        SiteSet sites,
        IEnumerable<WeatherVariable> variables,
        Func<WeatherVariable, Site, TimeSeries> series
    )
    {
        var fields = new FieldsFromSeries(sites, variables, series);
        return From(fields, fields.Variables);
    }

    /// <summary>Whether a variable is stored, or follows from those that are.</summary>
    public bool Has(WeatherVariable variable)
    {
        if (Variables.Contains(variable))
            return true;

        return variable.IsWindSpeed
            && Has(WeatherVariable.WindU(variable.Height))
            && Has(WeatherVariable.WindV(variable.Height));
    }

    /// <summary>A variable at one site.</summary>
    public TimeSeries At(Site site, WeatherVariable variable) =>
        Select(site).Mean(variable).Named($"{variable} at {site.Name}");

    /// <summary>The plain mean of a variable over all sites; missing where any site is.</summary>
    /// <remarks>Cells that never have a value, as the sea in ERA5-Land, are not among the sites.</remarks>
    public TimeSeries Mean(WeatherVariable variable)
    {
        double[] means = [.. Chunks().SelectMany(year => FieldMath.MeanOverSites(year.Field(variable)))];
        return new(means, variable.Name, Axis, variable.Unit, Provenance);
    }

    /// <summary>
    /// 1 where any site has at least 1 W/m² of irradiance, and 0 at night. Less than that is rounding in the source.
    /// </summary>
    /// <remarks>Without irradiance, it is 1 where a modelled PV output is above zero.</remarks>
    public TimeSeries Daytime()
    {
        var modelledPv = WeatherVariable.Modelled("pv");
        if (!Has(WeatherVariable.Irradiance) && Has(modelledPv))
            return Mean(modelledPv).Map(output => output > 0 ? 1 : 0, Unit.Ratio).Named("daytime");

        var daytime = new double[Axis.Count];
        foreach (var year in Chunks())
        {
            var irradiance = year.Field(WeatherVariable.Irradiance);
            FieldMath.MarkDaytime(irradiance, daytime.AsSpan(Axis.OffsetOf(year.Axis)));
        }

        return new(daytime, "daytime", Axis, Unit.Ratio, Provenance);
    }

    /// <summary>The part from one UTC time up to, and without, another.</summary>
    public Weather Between(DateTime from, DateTime until)
    {
        var part = Axis.Between(from, until);
        if (part.Count == 0)
        {
            throw new WorkbenchException(
                $"There is no weather from {Names.Time(from)} to {Names.Time(until)}: it runs from {Axis}."
            );
        }

        return On(part);
    }

    /// <summary>The UTC years from the first to the last, both included.</summary>
    public Weather InYearRange(int first, int last) => Between(TimeAxis.NewYear(first), TimeAxis.NewYear(last + 1));

    /// <summary>The same as <see cref="InYearRange"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Weather Years(int first, int last) => InYearRange(first, last);

    /// <summary>The weather at some of the sites, matched by name.</summary>
    public Weather Select(params IEnumerable<Site> sites)
    {
        var kept = sites.Select(site => Sites.IndexOf(site.Name)).Distinct().ToArray();
        float[][] ReadKept(WeatherVariable variable, TimeAxis axis, int[] asked) =>
            _read(variable, axis, Array.ConvertAll(asked, site => kept[site]));

        return new(Axis, Sites.Subset(kept), Variables, Provenance, ReadKept, _readsSpeeds);
    }

    /// <summary>The weather at the sites that lie inside an outline.</summary>
    public Weather Inside(Outline outline)
    {
        var inside = Sites.Where(site => outline.Contains(site.Latitude, site.Longitude)).ToList();
        if (inside.Count == 0)
        {
            throw new WorkbenchException(
                $"No site of the weather ({Sites}) lies inside the outline '{outline.Name}'. "
                    + "Check that both cover the same area."
            );
        }

        return Select(inside);
    }

    /// <summary>
    /// A zone's weather: at the site of its name if there is one, else at the sites inside its outline, and without an
    /// outline at the nearest, which must lie within 150 km, or a region within 300 km.
    /// </summary>
    public Weather In(Zone zone)
    {
        if (Sites.FirstOrDefault(site => site.Name == zone.Name) is { } own)
            return Select(own);
        if (zone.Outline is { } outline)
            return Inside(outline);
        return Select(Sites.Nearest(zone.Centre, "The zone"));
    }

    /// <summary>Every variable in longer or shorter steps, as <see cref="Resampling.Resample"/> makes them.</summary>
    /// <remarks>Wind speeds are taken before the means, since the speed of averaged components is too low.</remarks>
    public Weather Resample(TimeSpan step)
    {
        float[][] ReadResampled(WeatherVariable variable, TimeAxis axis, int[] sites)
        {
            var margin = step > Axis.Step ? step : Axis.Step;
            var sourceAxis = Axis.Between(axis.Start - margin, axis.End + margin);
            return Array.ConvertAll(Field(variable, sourceAxis, sites), values =>
            {
                var source = new TimeSeries(FieldMath.ToDoubles(values), "", sourceAxis, variable.Unit, Provenance);
                return FieldMath.ToFloats(source.Resample(step).On(axis).Data);
            });
        }

        var resampledAxis = Resampling.AxisFor(Axis, step);
        var windSpeeds = WindHeights.Select(WeatherVariable.WindSpeed);
        return new(resampledAxis, Sites, Variables.Union(windSpeeds), Provenance, ReadResampled);
    }

    /// <summary>The weather with some of its variables only.</summary>
    public Weather Keep(params IReadOnlyList<WeatherVariable> variables)
    {
        if (variables.FirstOrDefault(variable => !Has(variable)) is { } absent)
            throw Lacks(absent);

        return new(Axis, Sites, variables, Provenance, Field, readsSpeeds: true);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.List(Variables.Select(variable => variable.Name))} on {Sites}, {Axis}";

    /// <summary>
    /// Weather that lists some of the fields. The others are wind speeds, beside their listed components.
    /// </summary>
    internal static Weather From(FieldsFromSeries fields, IEnumerable<WeatherVariable> listed) =>
        new(fields.Axis, fields.Sites, listed, fields.Provenance, fields.Read, readsSpeeds: true);

    internal Weather On(TimeAxis part) => new(part, Sites, Variables, Provenance, _read, _readsSpeeds);

    internal Weather CreditedTo(Provenance sources) => new(Axis, Sites, Variables, sources, _read, _readsSpeeds);

    /// <summary>A year at a time, so that memory does not grow with the number of years.</summary>
    internal IEnumerable<Weather> Chunks() => Axis.Years.Select(year => On(Axis.Year(year)));

    /// <summary>One array for each site, not to be changed.</summary>
    internal float[][] Field(WeatherVariable variable)
    {
        if (!Has(variable))
            throw Lacks(variable);
        if (_readsSpeeds || Variables.Contains(variable))
            return _read(variable, Axis, [.. Enumerable.Range(0, Sites.Count)]);

        var eastward = Field(WeatherVariable.WindU(variable.Height));
        var northward = Field(WeatherVariable.WindV(variable.Height));
        return [.. eastward.Zip(northward, FieldMath.Speed)];
    }

    /// <summary>
    /// The mean over the sites of something that is computed for each, a year at a time and in parallel.
    /// </summary>
    internal TimeSeries MeanOf(
        string name,
        Unit unit,
        Func<Weather, float[][]> field,
        CancellationToken cancellationToken
    ) => ByYear(name, unit, (year, _) => FieldMath.MeanOverSites(field(year)), cancellationToken);

    /// <summary>A series that is computed a year at a time, in parallel.</summary>
    internal TimeSeries ByYear(
        string name,
        Unit unit,
        Func<Weather, CancellationToken, double[]> compute,
        CancellationToken cancellationToken
    )
    {
        var years = Work.Map($"Computing {name}", [.. Chunks()], compute, cancellationToken);
        return new([.. years.SelectMany(year => year)], name, Axis, unit, Provenance);
    }

    /// <summary>A stored or derived variable, on the given axis and at the sites of the given indices.</summary>
    internal float[][] Field(WeatherVariable variable, TimeAxis axis, int[] sites)
    {
        var atSites = Select(sites.Select(site => Sites[site]));
        return atSites.On(axis).Field(variable);
    }

    private WorkbenchException Lacks(WeatherVariable variable) =>
        new($"The weather has no {variable}. It has {Names.List(Variables.Select(stored => stored.Name))}.");
}
