namespace Workbench;

/// <summary>An answer of the ENTSO-E Transparency Platform: load or generation as periods of numbered points.</summary>
internal sealed class EntsoeDocument(string path, string text) : ISeriesFile
{
    // In the order of their codes, from B01.
    private static readonly string[] Types =
    [
        "Biomass",
        "Fossil Brown coal/Lignite",
        "Fossil Coal-derived gas",
        "Fossil Gas",
        "Fossil Hard coal",
        "Fossil Oil",
        "Fossil Oil shale",
        "Fossil Peat",
        "Geothermal",
        "Hydro Pumped Storage",
        "Hydro Run-of-river and poundage",
        "Hydro Water Reservoir",
        "Marine",
        "Nuclear",
        "Other renewable",
        "Solar",
        "Waste",
        "Wind Offshore",
        "Wind Onshore",
        "Other",
    ];

    private readonly ILookup<string, TimeSeries> _periods = EntsoeXml
        .Periods(path, text)
        .ToLookup(period => period.Name);

    public string Format => "entsoe-xml";

    /// <summary>
    /// The code, such as B19, of a production type that is given by its name or its code; null for the load.
    /// </summary>
    public static string? CodeOf(string name)
    {
        var key = Names.Key(name);
        if (key is "load" or "loadout" or "actualtotalload")
            return null;

        foreach (var (index, type) in Types.Index())
        {
            var code = $"B{index + 1:00}";
            if (key == Names.Key(code) || key == Names.Key(type))
                return code;
        }

        throw new WorkbenchException($"ENTSO-E has no series '{name}'. Use load, or one of: {Names.List(Types)}.");
    }

    /// <summary>Periods of different steps are brought to the finest, by repeating the coarser values.</summary>
    public static TimeSeries Join(IReadOnlyCollection<TimeSeries> periods)
    {
        var step = periods.Min(period => period.Axis.Step);
        var start = periods.Min(period => period.Axis.Start);
        var end = periods.Max(period => period.Axis.End);
        Require.That(
            (end - start) / step <= EntsoeXml.MostSteps,
            $"'{periods.First().Name}' spans more than {EntsoeXml.MostSteps:N0} steps."
        );

        var fine = periods.Select(period => period.Resample(step)).ToList();
        var axis = fine.Select(period => period.Axis).Aggregate((a, b) => a.Union(b));
        var values = Enumerable.Repeat(double.NaN, axis.Count).ToArray();
        foreach (var period in fine)
        {
            var offset = axis.OffsetOf(period.Axis);
            for (var i = 0; i < period.Axis.Count; i++)
            {
                if (double.IsNaN(values[offset + i]))
                    values[offset + i] = period[i];
            }
        }

        return new(values, fine[0].Name, axis, fine[0].Unit, fine[0].Provenance);
    }

    /// <summary>The periods of the load or of a type's generation, without its consumption.</summary>
    public IEnumerable<TimeSeries> Periods(string name)
    {
        if (_periods.Contains(name))
            return _periods[name];
        return CodeOf(name) is { } code ? _periods[$"{code} in"] : _periods["load out"];
    }

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var joined = Join(ChosenPeriods(name));
        string Place(int step) => $"{path}, {Names.Time(joined.Axis[step])}";

        var stored = new StoredSeries(name ?? joined.Name, joined.Axis, joined.Data, Place);
        var unit = StoredUnit.Of(options.Unit ?? "MW", path);
        return stored.Convert(unit, options, DataFile.Credit(path));
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        _periods.Select(periods => Describe(Join([.. periods])));

    private List<TimeSeries> ChosenPeriods(string? name)
    {
        if (name is null && _periods.Count == 1)
            return [.. _periods.Single()];
        if (name is not null && Periods(name).Any())
            return [.. Periods(name)];

        var problem = name is null ? "several series" : $"no '{name}'";
        var choices = Names.List(_periods.Select(series => series.Key));
        throw new WorkbenchException($"{path} has {problem}. Choose from: {choices}.");
    }

    private static FileVariable Describe(TimeSeries series)
    {
        var axis = series.Axis;
        return new(
            series.Name,
            Unit: "MW",
            Steps: axis.Count,
            Missing: axis.Count - Stats.Count(series.Data),
            First: axis.Start,
            Last: axis[axis.Count - 1],
            StoredMean: Saving.OrNull(series.Mean())
        );
    }
}
