using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Workbench;

/// <summary>An answer of the ENTSO-E Transparency Platform: load or generation as periods of numbered points.</summary>
internal sealed class EntsoeDocument : ISeriesFile
{
    private const int MostSteps = 5_000_000;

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

    private readonly string _path;
    private readonly ILookup<string, TimeSeries> _periods;

    public EntsoeDocument(string path, string text)
    {
        _path = path;
        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            var root = XElement.Load(reader);
            if (root.Name.LocalName.StartsWith("Acknowledgement", StringComparison.Ordinal))
                throw new WorkbenchException($"{path} holds no data, but ENTSO-E's answer: {Below(root, "text")}");
            Require.That(
                root.Name.LocalName.EndsWith("MarketDocument", StringComparison.Ordinal),
                $"{path} is XML, but not a document of ENTSO-E."
            );
            var room = MostSteps;
            _periods = Children(root, "TimeSeries")
                .SelectMany(series => Children(series, "Period").Select(period => Period(series, period, ref room)))
                .ToList()
                .ToLookup(period => period.Name);
        }
        catch (Exception error)
            when (error is XmlException or FormatException or OverflowException or ArgumentException)
        {
            throw new WorkbenchException($"{path} is damaged or cut-off XML: {error.Message}", error);
        }
    }

    public string Format => "entsoe-xml";

    /// <summary>The code, such as B19, of a production type that is given by its name or its code; null for the load.</summary>
    public static string? CodeOf(string name) =>
        Names.Key(name) is "load" or "loadout" or "actualtotalload"
            ? null
            : Enumerable
                .Range(1, Types.Length)
                .Select(number => $"B{number:00}")
                .Zip(Types)
                .FirstOrDefault(type =>
                    Names.Key(type.First) == Names.Key(name) || Names.Key(type.Second) == Names.Key(name)
                )
                .First
                ?? throw new WorkbenchException(
                    $"ENTSO-E has no series '{name}'. Use load, or one of: {Names.List(Types)}."
                );

    /// <summary>Periods of different steps are brought to the finest, by repeating the coarser values.</summary>
    public static TimeSeries Join(IReadOnlyCollection<TimeSeries> periods)
    {
        var step = periods.Min(period => period.Axis.Step);
        Require.That(
            (periods.Max(period => period.Axis.End) - periods.Min(period => period.Axis.Start)) / step <= MostSteps,
            $"'{periods.First().Name}' spans more than {MostSteps:N0} steps."
        );
        var fine = periods.Select(period => period.Resample(step)).ToList();
        var axis = fine.Select(period => period.Axis).Aggregate((a, b) => a.Union(b));
        var values = Enumerable.Repeat(double.NaN, axis.Count).ToArray();
        foreach (var period in fine)
        {
            for (int i = 0, offset = axis.OffsetOf(period.Axis); i < period.Axis.Count; i++)
            {
                if (double.IsNaN(values[offset + i]))
                    values[offset + i] = period[i];
            }
        }

        return new(values, fine[0].Name, axis, fine[0].Unit, fine[0].Provenance);
    }

    /// <summary>The periods of the load or of a type's generation, without its consumption.</summary>
    public IEnumerable<TimeSeries> Periods(string name) =>
        _periods[
            _periods.Contains(name) ? name
            : CodeOf(name) is { } code ? $"{code} in"
            : "load out"
        ];

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var periods = (
            name is null
                ? _periods.Count == 1
                    ? _periods.Single()
                    : []
                : Periods(name)
        ).ToList();
        Require.That(
            periods.Count > 0,
            $"{_path} has {(name is null ? "several series" : $"no '{name}'")}. Choose from: {Names.List(_periods.Select(series => series.Key))}."
        );
        var joined = Join(periods);
        return new StoredSeries(name ?? joined.Name, joined.Axis, joined.Data, at =>
            $"{_path}, {Names.Time(joined.Axis[at])}"
        ).Convert(StoredUnit.Of(options.Unit ?? "MW", _path), options, DataFile.Credit(_path));
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        _periods
            .Select(periods => Join([.. periods]))
            .Select(series => new FileVariable(
                series.Name,
                "MW",
                series.Axis.Count,
                series.Axis.Count - Stats.Count(series.Data),
                series.Axis.Start,
                series.Axis[series.Axis.Count - 1],
                Saving.OrNull(series.Mean())
            ));

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private static string? Below(XElement parent, string name) =>
        parent.Descendants().FirstOrDefault(child => child.Name.LocalName == name)?.Value.Trim();

    private TimeSeries Period(XElement series, XElement period, ref int room)
    {
        string Need(XElement parent, string name) =>
            Below(parent, name) ?? throw new FormatException($"A period has no {name}.");
        DateTime Time(string name) =>
            DateTime.Parse(
                Need(period, name),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal
            );
        Require.That(
            Below(series, "quantity_Measure_Unit.name") == "MAW",
            $"{_path} holds something other than MW, such as prices, which is not read."
        );
        var (start, step) = (Time("start"), XmlConvert.ToTimeSpan(Need(period, "resolution")));
        var count =
            step >= TimeSpan.FromMinutes(1)
                ? Math.Max(1, Math.Round((Time("end") - start) / step))
                : double.PositiveInfinity;
        if (count > room)
            throw new FormatException($"Its periods claim more than {MostSteps:N0} steps.");
        room -= (int)count;

        var values = Enumerable.Repeat(double.NaN, (int)count).ToArray();
        foreach (var point in Children(period, "Point"))
        {
            var position = int.Parse(Need(point, "position"), CultureInfo.InvariantCulture);
            values[
                position >= 1 && position <= count
                    ? position - 1
                    : throw new FormatException($"Position {position} lies outside its period.")
            ] = double.Parse(Need(point, "quantity"), CultureInfo.InvariantCulture);
        }
        // Curve type A03 leaves out a point that repeats the one before it.
        if (Below(series, "curveType") == "A03")
        {
            for (var i = 1; i < values.Length; i++)
            {
                if (double.IsNaN(values[i]))
                    values[i] = values[i - 1];
            }
        }

        var name =
            $"{Below(series, "psrType") ?? "load"} {(Below(series, "outBiddingZone_Domain.mRID") is null ? "in" : "out")}";
        return new(values, name, new(start, step, values.Length), Unit.Megawatt, Provenance.None);
    }
}
