namespace Workbench;

/// <summary>
/// One variable over the fields of many files, as converted series. Only the asked steps and places are read.
/// </summary>
internal sealed class GridSeries
{
    // Running sums look two stamps back, and instants one ahead.
    private const int StepsBefore = 2;
    private const int StepsAfter = 1;

    private readonly StoredGrid _stored;
    private readonly GridMeaning _meaning;
    private readonly ReadOptions _options;
    private readonly TimeSpan _early;
    private readonly Lazy<int[]> _placesWithValues;
    private readonly bool _isMonthly;

    public GridSeries(IEnumerable<GridField> fields, ReadOptions options)
    {
        var all = fields.ToList();
        _isMonthly = all.TrueForAll(MonthlyMeans.AreIn);
        _stored = new(_isMonthly ? all.Select(MonthlyMeans.ByDay) : all);
        _placesWithValues = new(() => EmptyPlaces.Without(_stored));
        _meaning = GridMeaning.Of(_stored, options, () => PlacesWithValues);
        _options = options with { Stamp = _meaning.Stamp, RunningSum = _meaning.IsRunningSum };

        var stamps = _stored.Stamps;
        var step = _meaning.Step;
        var isWithinDay = step.TotalDays == 1 && _meaning.Stamp == Stamp.Middle;
        _early = isWithinDay ? stamps.Start.TimeOfDay : StoredSeries.Early(_meaning.Stamp, step);
        var count = (int)((stamps[stamps.Count - 1] - stamps.Start) / step) + 1;
        Axis = new(stamps.Start - _early, step, count);
    }

    public TimeAxis Axis { get; }

    public Unit Unit => _meaning.Unit.Unit;

    public GridPlaces Places => _stored.First.Places;

    public int[] PlacesWithValues => _placesWithValues.Value;

    /// <summary>Names the variable and its first file.</summary>
    public string Source => _stored.First.Place;

    public bool StaysUnpacked => _stored.Fields.All(one => one.StaysUnpacked);

    public bool HoldsInstants => _meaning.Stamp == Stamp.Instant;

    /// <summary>What the values were taken to stand for.</summary>
    public string Assumed => _isMonthly ? "Each month's mean is given to all of its days." : _meaning.ToString();

    /// <summary>What the user should know of that without asking.</summary>
    public string? Notice => _isMonthly ? $"{Source} holds monthly means. {Assumed}" : _meaning.Notice;

    /// <summary>One series for each of the places, on an axis with the same step.</summary>
    public double[][] Read(TimeAxis axis, int[] places) => Read(axis, places, _options);

    /// <summary>The instants at the start of each step, and one more for the end of the last.</summary>
    public double[][] ReadInstants(TimeAxis axis, int[] places) =>
        Read(new(axis.Start, axis.Step, axis.Count + 1), places, _options with { Stamp = Stamp.Start });

    /// <summary>Holds irradiance that was read against the sun. Gives a notice's text for single spikes.</summary>
    public string? CheckAgainstSun(TimeAxis axis, int[] places, double[][] irradiance)
    {
        var sun = new SunCheck(axis);
        var remedy = "Set RunningSum = true.";
        string? notice = null;
        foreach (var (values, place) in irradiance.Zip(places))
        {
            var site = Site.At(Math.Clamp(Places[place].Latitude, -90, 90), Math.Max(Places[place].Longitude, -180));
            var spikes = sun.Check(values, site, Source, remedy);
            notice ??= spikes;
        }

        return notice;
    }

    private double[][] Read(TimeAxis axis, int[] places, ReadOptions options)
    {
        var start = axis.Start + _early - StepsBefore * axis.Step;
        var window = new TimeAxis(start, axis.Step, StepsBefore + axis.Count + StepsAfter);
        var stored = _stored.Read(window, places);
        var room = new double[window.Count];

        double[] Converted(double[] values, int place)
        {
            string Locate(int step) => $"{stored.Origins[step]?.Place}, {Names.Time(window[step])} at {Places[place]}";
            var series = new StoredSeries(_stored.First.Name, window, values, Locate) { Room = room };
            return series.Convert(_meaning.Unit, options, Provenance.None).Data[StepsBefore..^StepsAfter];
        }

        return [.. stored.ByPlace.Zip(places, Converted)];
    }
}
