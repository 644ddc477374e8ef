namespace Workbench;

/// <summary>
/// Where an area's data is and how to read it: an entry of <c>data/catalog/areas</c>, or a user's file of the same
/// form.
/// </summary>
internal sealed record AreaFile(int Version, string Name, string TimeZone)
{
    public const int CurrentVersion = 1;

    private const string ZonePlaceholder = "{zone}";

    public string? Title { get; init; }

    /// <summary>The ISO code whose holidays count.</summary>
    public string? Country { get; init; }

    public IReadOnlyList<DateOnly> Holidays { get; init; } = [];

    /// <summary>What a reader of the results should know about the data.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether the user's files hold made-up values, so that every result is labelled.</summary>
    public bool Synthetic { get; init; }

    /// <summary>Whether the user's files were made from the sample data, so that results are labelled as its.</summary>
    public bool Sample { get; init; }

    /// <summary>Who made the data in the user's files. Whatever is computed from those credits them.</summary>
    public IReadOnlyList<Source> Sources { get; init; } = [];

    public WeatherEntry? Weather { get; init; }

    /// <summary>Weather that reaches further, for the years that the usual one lacks. It is read only for those.</summary>
    public WeatherEntry? LongWeather { get; init; }

    public IReadOnlyList<ZoneEntry> Zones { get; init; } = [];

    /// <summary>
    /// Series by name. One with <c>{zone}</c> in its name stands for a series in each zone, and may use it in files,
    /// columns and filters.
    /// </summary>
    public IReadOnlyDictionary<string, SeriesEntry> Series { get; init; } = new Dictionary<string, SeriesEntry>();

    /// <summary>Further names for some series.</summary>
    public IReadOnlyDictionary<string, string> Aliases { get; init; } = new Dictionary<string, string>();

    /// <summary>Areas nearby, whose output tells a real calm from a change in reporting.</summary>
    public IReadOnlyList<string> Neighbours { get; init; } = [];

    public IReadOnlyList<PreparedEntry> Prepared { get; init; } = [];

    public IReadOnlyDictionary<string, InputEntry> Tables { get; init; } = new Dictionary<string, InputEntry>();

    public InputEntry? Outline { get; init; }

    public DemoEntry? Demo { get; init; }

    /// <summary>The series, with each one that stands for all zones written out for every zone.</summary>
    public Dictionary<string, SeriesEntry> AllSeries()
    {
        var all = new Dictionary<string, SeriesEntry>();
        void Add(string name, SeriesEntry series) =>
            Require.That(
                all.TryAdd(name, series),
                $"The area '{Name}' describes the series '{name}' twice. Give each zone and series a name of its own."
            );

        foreach (var (name, series) in Series)
        {
            if (!name.Contains(ZonePlaceholder, StringComparison.Ordinal))
            {
                Add(name, series);
                continue;
            }
            foreach (var zone in Zones)
            {
                var nameInZone = name.Replace(ZonePlaceholder, zone.Name, StringComparison.Ordinal);
                Add(nameInZone, series.Fill(ZonePlaceholder, zone.Name));
            }
        }
        return all;
    }

    public IEnumerable<InputEntry> Inputs()
    {
        InputEntry?[] inputs =
        [
            .. Weather?.Inputs() ?? [],
            .. Tables.Values,
            .. Zones.Select(zone => zone.Outline),
            .. AllSeries().Values.SelectMany(series => series.Parts.Append(series.Capacity?.From)),
            .. Series.Values.SelectMany(series => series.Capacity?.Published ?? []),
            Outline,
        ];
        return inputs.OfType<InputEntry>();
    }
}

/// <summary>Some columns of some files.</summary>
/// <param name="File">
/// A file of the data set, or a path beside the area file. With * and ?, several that follow each other in time.
/// </param>
internal sealed record InputEntry(string File = "")
{
    /// <summary>Where the input comes from if there is no such file.</summary>
    public ServiceName? Service { get; init; }

    /// <summary>The zone or country to ask the service for; by default the area's country.</summary>
    public string? Zone { get; init; }

    /// <summary>What the files are, for the message that asks for them.</summary>
    public string? About { get; init; }

    public string? Dataset { get; init; }

    public string? Column { get; init; }

    /// <summary>Further columns that are added to the first.</summary>
    public IReadOnlyList<string> Plus { get; init; } = [];

    /// <summary>For a table: the columns to keep, by their new name.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    public DateTime? From { get; init; }

    public DateTime? Until { get; init; }

    /// <summary>For an outline: the south, west, north and east beyond which it is cut off.</summary>
    public double[]? Box { get; init; }

    /// <summary>When the first step really starts, for a file whose dates are placeholders.</summary>
    public DateTime? StartsAt { get; init; }

    /// <summary>Whether the file has a column for each year, and a row for each hour from New Year in UTC.</summary>
    public bool YearColumns { get; init; }

    /// <summary>For a published capacity: whether a year's figure may be that of its end, as some of ENTSO-E's are.</summary>
    public bool MayBeOfYearsEnd { get; init; }

    /// <summary>Drops each file's last step, for a source that cuts it short.</summary>
    public bool WithoutLastStep { get; init; }

    public ReadOptions Read { get; init; } = new();

    /// <summary>The first column and those that are added to it.</summary>
    public IEnumerable<string?> SummedColumns() => Plus.Prepend(Column);

    public InputEntry Fill(string placeholder, string value)
    {
        string Filled(string text) => text.Replace(placeholder, value, StringComparison.Ordinal);
        var filters = Read.Where?.ToDictionary(filter => filter.Key, filter => Filled(filter.Value));
        return this with
        {
            File = Filled(File),
            Column = Column is null ? null : Filled(Column),
            Plus = [.. Plus.Select(Filled)],
            Read = Read with { Where = filters },
        };
    }
}

/// <summary>A series from parts, of which the first that has a value counts.</summary>
internal sealed record SeriesEntry(IReadOnlyList<InputEntry> Parts, CapacityEntry? Capacity = null)
{
    /// <summary>Whether the area does without the series if Energy-Charts has none of it.</summary>
    public bool Optional { get; init; }

    public SeriesEntry Fill(string placeholder, string value)
    {
        var filled = Parts.Select(part => part.Fill(placeholder, value));
        return this with { Parts = [.. filled] };
    }
}

/// <summary>Installed MW: constant, at some dates, or from a table. Or tables that count if the output agrees.</summary>
internal sealed record CapacityEntry(
    double? Megawatts = null,
    IReadOnlyDictionary<DateTime, double>? Points = null,
    InputEntry? From = null
)
{
    public IReadOnlyList<InputEntry> Published { get; init; } = [];
}

/// <summary>Weather from gridded files, or from tables for a list of sites.</summary>
internal sealed record WeatherEntry
{
    /// <summary>Gridded files or point downloads whose variables have their usual names.</summary>
    public InputEntry? Grid { get; init; }

    /// <summary>
    /// Variables by name. In a file or column name, <c>{site}</c>, <c>{file}</c> and <c>{suffix}</c> stand for each
    /// site's name, file and suffix.
    /// </summary>
    public IReadOnlyDictionary<string, InputEntry> Variables { get; init; } = new Dictionary<string, InputEntry>();

    /// <summary>Another model's capacity factors by their series' names, beside the weather or in place of it.</summary>
    public IReadOnlyDictionary<string, InputEntry> Modelled { get; init; } = new Dictionary<string, InputEntry>();

    public IReadOnlyList<SiteEntry> Sites { get; init; } = [];

    /// <summary>For a service: so many further sites, spread evenly over the area's outline.</summary>
    public int Spread { get; init; }

    public bool Regions { get; init; }

    /// <summary>The border of each region, with the same placeholders as the variables.</summary>
    public InputEntry? Borders { get; init; }

    /// <summary>South, west, north and east: what a service is asked for, and what is kept of a larger grid.</summary>
    public double[]? Box { get; init; }

    /// <summary>Keeps only the sites inside the area's outline.</summary>
    public bool InsideOutline { get; init; }

    public DateTime? From { get; init; }

    public DateTime? Until { get; init; }

    public IEnumerable<InputEntry> Inputs()
    {
        InputEntry?[] inputs =
        [
            .. Variables.Values.SelectMany(AtEachSite),
            .. Sites.Select(BorderOf),
            Grid,
            .. Modelled.Values,
        ];
        return inputs.OfType<InputEntry>();
    }

    public InputEntry? BorderOf(SiteEntry site) => site.Border ?? (Borders is null ? null : site.Fill(Borders));

    private IEnumerable<InputEntry> AtEachSite(InputEntry input) =>
        Sites.Count == 0 ? [input] : Sites.Select(site => site.Fill(input));
}

internal sealed record SiteEntry(string Name, double Latitude, double Longitude, string File = "", string Suffix = "")
{
    /// <summary>A region's border, in place of the weather's rule for all.</summary>
    public InputEntry? Border { get; init; }

    /// <summary>The data set that has its files, in place of the variables' own.</summary>
    public string? Dataset { get; init; }

    public Site ToSite() => new(Name, Latitude, Longitude);

    public InputEntry Fill(InputEntry input)
    {
        var filled = input.Fill("{site}", Name).Fill("{file}", File).Fill("{suffix}", Suffix);
        return filled with { Dataset = Dataset ?? input.Dataset };
    }
}

/// <summary>
/// A zone with its centre, and its border from a file or as [south, west, north, east]. Capacities are MW by
/// technology.
/// </summary>
internal sealed record ZoneEntry(
    string Name,
    double Latitude,
    double Longitude,
    InputEntry? Outline = null,
    double[]? Box = null,
    IReadOnlyDictionary<string, double>? Capacities = null
)
{
    public Site Centre() => new(Name, Latitude, Longitude);
}

/// <summary>The place and rough size, in MW, of the synthetic stand-in for an area.</summary>
internal sealed record DemoEntry(
    double South,
    double West,
    double North,
    double East,
    double Load,
    double Wind,
    double Pv,
    IReadOnlyDictionary<string, DemoSeries>? Others = null
);

/// <summary>
/// A further synthetic series in MW, with the shape of <c>wind</c>, <c>pv</c> or <c>load</c>, or with none if that is
/// not given.
/// </summary>
internal sealed record DemoSeries(double Mean, string? Like = null, double? Capacity = null);
