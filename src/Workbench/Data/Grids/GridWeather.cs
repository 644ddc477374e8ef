namespace Workbench;

/// <summary>Weather that stays in its files until a part of it is asked for.</summary>
internal sealed class GridWeather
{
    private const long MostValuesAtOnce = 500_000_000;

    private readonly Dictionary<WeatherVariable, GridSeries[]> _variables;
    private readonly SiteSet _sites;
    private readonly TimeAxis _axis;
    private readonly Dictionary<GridSeries, int[]> _placeOfSite = [];
    private readonly RecentYears _recent = new();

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
        _axis = AxisOver(allParts);
    }

    /// <summary>The weather variables among fields that have their usual names.</summary>
    public static Dictionary<WeatherVariable, GridSeries[]> Recognise(
        IReadOnlyList<GridField> fields,
        ReadOptions options
    )
    {
        var found = fields
            .Where(field => field.Times.Length > 0 && GridNames.Meaning(field) is not null)
            .GroupBy(field => GridNames.Meaning(field)!)
            .ToDictionary(same => same.Key, same => Parts(same, options));

        var names = fields.Select(field => field.Name).Distinct().ToList();
        var hasHalfOfIrradiance = names.Contains("influx_direct") != names.Contains("influx_diffuse");
        if (hasHalfOfIrradiance)
            found.Remove(WeatherVariable.Irradiance);
        Require.That(
            found.Count > 0,
            $"{fields[0].Path} has no wind, temperature, irradiance or pressure under a usual name. "
                + $"It has: {Names.List(names)}. Name the variables in an area file."
        );
        return found;
    }

    /// <summary>Weather in which each variable is the sum of its parts.</summary>
    public static Weather Create(Dictionary<WeatherVariable, GridSeries[]> variables, Provenance provenance)
    {
        var grid = new GridWeather(variables);
        return new(grid._axis, grid._sites, variables.Keys, provenance, grid.Read);
    }

    // atlite keeps the direct and the diffuse part of the irradiance apart.
    private static GridSeries[] Parts(IEnumerable<GridField> fields, ReadOptions options)
    {
        static string PartOf(GridField field) =>
            field.Name.StartsWith("influx_", StringComparison.Ordinal) ? field.Name : "";
        return [.. fields.GroupBy(PartOf).Select(part => new GridSeries(part, options))];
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
        var whole = parts.Select(part => part.Axis).Aggregate((union, axis) => union.Union(axis));
        // Radiation that is stamped at its end starts one step early, which would open a year of its own.
        var startsOneStepEarly = whole.Count > 1 && whole[1] == whole[1].Date && whole.Step < TimeSpan.FromDays(1);
        return startsOneStepEarly ? whole.Slice(1, whole.Count - 1) : whole;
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

        var field = Array.ConvertAll(sites, _ => new float[axis.Count]);
        foreach (var year in axis.Years)
        {
            var wanted = axis.Year(year);
            var wholeYear = _axis.Year(year);
            double[][] ReadMissing(int[] missing) => SumOfParts(variable, wholeYear, missing);
            var held = _recent.Get(variable, wholeYear.Start.Year, sites, ReadMissing);
            foreach (var (into, values) in field.Zip(held))
                Array.Copy(values, wholeYear.OffsetOf(wanted), into, axis.OffsetOf(wanted), wanted.Count);
        }
        return field;
    }

    private double[][] SumOfParts(WeatherVariable variable, TimeAxis axis, int[] sites)
    {
        double[][] ReadPart(GridSeries part)
        {
            var places = Array.ConvertAll(sites, site => _placeOfSite[part][site]);
            return part.Read(axis, places);
        }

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
