using System.Collections.Concurrent;

namespace Workbench;

/// <summary>Weather that stays in its files until a part of it is asked for.</summary>
internal sealed class GridWeather
{
    private const long MostValuesAtOnce = 500_000_000;
    private const int FewSites = 24;

    private readonly Dictionary<WeatherVariable, GridSeries[]> _variables;
    private readonly SiteSet _sites;
    private readonly TimeAxis _axis;
    private readonly Dictionary<GridSeries, int[]> _placeOfSite = [];
    private readonly RecentYears _recent = new();
    private readonly ConcurrentDictionary<int, bool> _yearsWithNotice = new();

    private GridWeather(Dictionary<WeatherVariable, GridSeries[]> variables)
    {
        _variables = variables;
        var allParts = variables.Values.SelectMany(parts => parts).ToList();
        _sites = SitesAt(allParts[0].Places);
        foreach (var (variable, parts) in variables)
        {
            foreach (var part in parts)
            {
                RequireUnit(variable, part);
                _placeOfSite.Add(part, FindSites(variable, part.Places));
            }
        }

        _sites = LeaveOutEmpty(allParts);
        _axis = AxisOver(allParts);
    }

    /// <summary>The weather variables among fields that have their usual names.</summary>
    public static Dictionary<WeatherVariable, GridSeries[]> Recognise(
        IReadOnlyList<GridField> fields,
        ReadOptions options
    )
    {
        var names = fields.Select(field => field.Name).Distinct().ToList();
        var found = fields
            .Where(field => field.Times.Length > 0 && GridNames.Meaning(field) is not null)
            .GroupBy(field => GridNames.Meaning(field)!)
            .ToList();

        var hasHalfOfIrradiance = names.Contains("influx_direct") != names.Contains("influx_diffuse");
        if (hasHalfOfIrradiance)
            found.RemoveAll(same => same.Key == WeatherVariable.Irradiance);

        var aloft = fields.Where(field => field.IsOnPressureLevel).Select(field => field.Name).Distinct().ToList();
        var remedy =
            aloft.Count > 0
                ? $"A pressure level is no height, so {Names.List(aloft)} cannot be used. Download single levels."
                : "Name the variables in an area file.";
        Require.That(
            found.Count > 0,
            $"{fields[0].Path} has no wind, temperature, irradiance or pressure under a usual name. "
                + $"It has: {Names.List(names)}. {remedy}"
        );
        LeaveOutMonthlyWind(found);

        var shared = new WeatherOptions(fields[0].Path, options, found.Select(same => same.Key));
        return found.ToDictionary(same => same.Key, same => Parts(same, shared.For(same.Key)));
    }

    /// <summary>Weather in which each variable is the sum of its parts.</summary>
    public static Weather Create(Dictionary<WeatherVariable, GridSeries[]> variables, Provenance provenance)
    {
        var grid = new GridWeather(variables);
        var notices = variables.Values.SelectMany(parts => parts).Select(part => part.Notice);
        foreach (var notice in notices.OfType<string>())
            Work.Notify(notice);
        return new(grid._axis, grid._sites, variables.Keys, provenance, grid.Read, readsSpeeds: true);
    }

    private static void LeaveOutMonthlyWind(List<IGrouping<WeatherVariable, GridField>> found)
    {
        var path = found[0].First().Path;
        if (found.RemoveAll(same => same.Key.Height > 0 && same.Any(MonthlyMeans.AreIn)) == 0)
            return;

        var reason = $"{path} holds monthly means of the wind, from which no output follows";
        Require.That(found.Count > 0, $"{reason}. Wind needs a regular step of a day or less.");
        Work.Notify($"{reason}. They are left out.");
    }

    // atlite keeps the direct and the diffuse part of the irradiance apart.
    private static GridSeries[] Parts(IEnumerable<GridField> fields, ReadOptions options)
    {
        static string PartOf(GridField field) =>
            field.Name.StartsWith("influx_", StringComparison.Ordinal) ? field.Name : "";

        // A file that has the whole as well must not count it twice.
        var parts = fields.GroupBy(PartOf).ToList();
        var whole = parts.FindAll(part => part.Key.Length == 0);
        return [.. (whole.Count > 0 ? whole : parts).Select(part => new GridSeries(part, options))];
    }

    private static SiteSet SitesAt(GridPlaces places)
    {
        var ordered = places.All.Distinct().OrderBy(place => place.Latitude).ThenBy(place => place.Longitude);
        return SiteSet.Points(ordered.Select(place => Site.At(place.Latitude, place.Longitude)));
    }

    private static void RequireUnit(WeatherVariable variable, GridSeries part) =>
        Require.That(
            part.Unit == variable.Unit,
            $"The files give {variable} in {part.Unit.Symbol()}, "
                + $"but it must be convertible to {variable.Unit.Symbol()}."
        );

    private static TimeAxis AxisOver(List<GridSeries> parts)
    {
        var step = parts.Min(part => part.Axis.Step);
        var axes = parts.Select(part => Resampling.AxisFor(part.Axis, step));
        var whole = axes.Aggregate((union, axis) => union.Union(axis));

        // Radiation that is stamped at its end starts one step early, which would open a year of its own.
        var startsOneStepEarly = whole.Count > 1 && whole[1] == whole[1].Date && whole.Step < TimeSpan.FromDays(1);
        return startsOneStepEarly ? whole.Slice(1, whole.Count - 1) : whole;
    }

    /// <summary>The values of a part on an axis that may have finer steps, over which they are then repeated.</summary>
    private static double[][] On(TimeAxis axis, GridSeries part, Func<TimeAxis, double[][]> read)
    {
        var step = part.Axis.Step;
        if (step == axis.Step)
            return read(axis);

        var first = (int)Math.Floor((axis.Start - part.Axis.Start) / step);
        var end = (int)Math.Ceiling((axis.End - part.Axis.Start) / step);
        var own = part.Axis.Slice(first, end - first);
        double[] Repeated(double[] values) =>
            new TimeSeries(values, "", own, part.Unit, Provenance.None).Resample(axis.Step).On(axis).Data;
        return Array.ConvertAll(read(own), Repeated);
    }

    private static double[] Speeds(double[] eastward, double[] northward) => [.. eastward.Zip(northward, double.Hypot)];

    private SiteSet LeaveOutEmpty(List<GridSeries> parts)
    {
        var kept = Enumerable.Range(0, _sites.Count).ToList();
        foreach (var part in parts.Where(part => part.PlacesWithValues.Length < part.Places.Count))
        {
            var filled = part.PlacesWithValues.ToHashSet();
            kept.RemoveAll(site => !filled.Contains(_placeOfSite[part][site]));
        }

        if (kept.Count == _sites.Count)
            return _sites;

        Require.That(kept.Count > 0, $"No place has values of all variables, beside {parts[0].Source}.");
        foreach (var part in parts)
            _placeOfSite[part] = [.. kept.Select(site => _placeOfSite[part][site])];
        return _sites.WithoutEmpty(kept);
    }

    /// <summary>The index of each site among a variable's places.</summary>
    private int[] FindSites(WeatherVariable variable, GridPlaces places)
    {
        var indices = new Dictionary<GridPlace, int>();
        foreach (var (index, place) in places.All.Index())
            indices.TryAdd(place, index);

        int IndexOf(Site site)
        {
            if (indices.TryGetValue(new(site.Latitude, site.Longitude), out var index))
                return index;
            throw new WorkbenchException(
                $"The files have {_variables.Keys.First()} at {site.Name}, but no {variable}. "
                    + "Download all variables for the same area."
            );
        }

        return [.. _sites.Select(IndexOf)];
    }

    private float[][] Read(WeatherVariable variable, TimeAxis axis, int[] sites)
    {
        var stepsHeld = Math.Max(axis.Count, _axis.Year(axis.Start.Year).Count);
        Require.That(
            (long)sites.Length * stepsHeld <= MostValuesAtOnce,
            $"{sites.Length:N0} sites for {axis.Count:N0} steps are too many to hold at once. "
                + "Select an area first, with Inside."
        );

        if (axis.Years is [var only] && axis == _axis.Year(only))
            return WholeYear(variable, only, sites);

        var field = Array.ConvertAll(sites, _ => new float[axis.Count]);
        foreach (var year in axis.Years)
        {
            var wanted = axis.Year(year);
            var offsetInYear = _axis.Year(year).OffsetOf(wanted);
            foreach (var (into, values) in field.Zip(WholeYear(variable, year, sites)))
                Array.Copy(values, offsetInYear, into, axis.OffsetOf(wanted), wanted.Count);
        }
        return field;
    }

    private float[][] WholeYear(WeatherVariable variable, int year, int[] sites)
    {
        var axis = _axis.Year(year);
        IEnumerable<double[]> ReadMissing(int[] missing) =>
            missing.Chunk(SitesAtOnce(variable)).SelectMany(some => ReadYear(variable, axis, some));

        return _recent.Get(variable, axis.Start.Year, sites, ReadMissing);
    }

    // A few sites at a time stay in the processor's cache on their way through the conversions.
    private int SitesAtOnce(WeatherVariable variable)
    {
        var isCheapInParts = _variables.GetValueOrDefault(variable) is [{ StaysUnpacked: true }];
        return isCheapInParts ? FewSites : _sites.Count;
    }

    private double[][] ReadYear(WeatherVariable variable, TimeAxis axis, int[] sites)
    {
        if (!_variables.TryGetValue(variable, out var parts))
            return SpeedsFromComponents(variable.Height, axis, sites);

        var values = SumOfParts(variable, axis, sites);
        var isSunlight = variable == WeatherVariable.Irradiance && parts[0].Axis.Step == axis.Step;
        var notice = isSunlight ? parts[0].CheckAgainstSun(axis, PlacesOf(parts[0], sites), values) : null;
        if (notice is not null && _yearsWithNotice.TryAdd(axis.Start.Year, true))
            Work.Notify(notice);
        return values;
    }

    // A wind that turns has components whose mean is too small, so instants give their speed first.
    private double[][] SpeedsFromComponents(int height, TimeAxis axis, int[] sites)
    {
        var eastward = WeatherVariable.WindU(height);
        var northward = WeatherVariable.WindV(height);
        if (
            _variables[eastward] is not [{ HoldsInstants: true } u]
            || _variables[northward] is not [{ HoldsInstants: true } v]
            || u.Axis.Step != v.Axis.Step
        )
        {
            return [.. SumOfParts(eastward, axis, sites).Zip(SumOfParts(northward, axis, sites), Speeds)];
        }

        double[][] MeanSpeeds(TimeAxis own)
        {
            var eastwards = u.ReadInstants(own, PlacesOf(u, sites));
            var northwards = v.ReadInstants(own, PlacesOf(v, sites));
            var speeds = eastwards.Zip(northwards, Speeds).ToList();
            speeds.ForEach(StoredSeries.AverageWithNext);
            return [.. speeds.Select(values => values[..^1])];
        }

        return On(axis, u, MeanSpeeds);
    }

    private int[] PlacesOf(GridSeries part, int[] sites) => Array.ConvertAll(sites, site => _placeOfSite[part][site]);

    private double[][] SumOfParts(WeatherVariable variable, TimeAxis axis, int[] sites)
    {
        double[][] ReadPart(GridSeries part) => On(axis, part, own => part.Read(own, PlacesOf(part, sites)));

        var parts = _variables[variable];
        var sums = ReadPart(parts[0]);
        foreach (var part in parts.Skip(1))
        {
            foreach (var (sum, values) in sums.Zip(ReadPart(part)))
            {
                for (var t = 0; t < sum.Length; t++)
                    sum[t] += values[t];
            }
        }
        return sums;
    }
}
