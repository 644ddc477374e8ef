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

    // The codes between are parts of the grid, which generate nothing.
    private static readonly Dictionary<string, string> TypesByCode = new(
        Types.Select((type, index) => KeyValuePair.Create($"B{index + 1:00}", type))
    )
    {
        ["B25"] = "Energy storage",
    };

    private readonly ILookup<string, TimeSeries> _periods = EntsoeXml
        .Periods(path, text)
        .ToLookup(period => period.Name);

    public string Path => path;

    public string Format => "entsoe-xml";

    /// <summary>
    /// The code, such as B19, of a production type that is given by its name or its code; null for the load.
    /// </summary>
    public static string? CodeOf(string name)
    {
        var key = Names.Key(name);
        if (key is "load" or "loadout" or "actualtotalload")
            return null;

        foreach (var (code, type) in TypesByCode)
        {
            if (key == Names.Key(code) || key == Names.Key(type))
                return code;
        }

        var types = Names.List(TypesByCode.Values);
        throw new WorkbenchException($"ENTSO-E has no series '{name}'. Use load, or one of: {types}.");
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

        var named = _periods.Where(series => Names.Key(OwnerOf(series.Key)) == Names.Key(name)).ToList();
        if (named.Count > 1)
            named.RemoveAll(series => series.Key.Contains($" out{EntsoeXml.BeforeOwner}", StringComparison.Ordinal));
        if (named.Count == 0)
        {
            var kind = CodeOf(name) is { } code ? $"{code} in" : "load out";
            named = [.. _periods.Where(series => series.Key.Split(EntsoeXml.BeforeOwner)[0] == kind)];
        }

        Require.That(
            named.Count <= 1,
            $"{path} has '{name}' for {named.Count} plants or zones. Read each by its name, and add them up if you "
                + $"want their sum: {Names.List(named.Select(series => $"'{OwnerOf(series.Key)}'"))}."
        );
        return named.SelectMany(series => series);
    }

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var periods = ChosenPeriods(name);
        var joined = Join(periods);
        RequireOneSource(periods, joined);
        string Place(int step) => $"{path}, {Names.Time(joined.Axis[step])}";

        var stored = new StoredSeries(name ?? joined.Name, joined.Axis, joined.Data, Place);
        var unit = StoredUnit.Of(options.Unit ?? "MW", path);
        return stored.Convert(unit, options, DataFile.Credit(path));
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        _periods.Select(periods => Describe(Series(periods.Key, new())));

    private static string OwnerOf(string seriesName) => seriesName.Split(EntsoeXml.BeforeOwner, 2)[^1];

    private void RequireOneSource(List<TimeSeries> periods, TimeSeries joined)
    {
        // The same hours may stand in a document both by quarters and whole.
        if (periods.Exists(period => period.Axis.Step != joined.Axis.Step))
            return;

        foreach (var period in periods)
        {
            var kept = joined.On(period.Axis);
            var clash = Enumerable
                .Range(0, period.Axis.Count)
                .FirstOrDefault(i => Math.Abs(kept[i] - period[i]) > 0, -1);
            if (clash >= 0)
            {
                throw new WorkbenchException(
                    $"{path} has several values of '{joined.Name}' for {Names.Time(period.Axis[clash])}, and does not "
                        + "say whose they are. Download one plant, zone or forecast at a time."
                );
            }
        }
    }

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
        )
        {
            Start = axis.Start,
            Assumed = [Assumptions.About(Stamp.Start, axis.Step)],
        };
    }
}
