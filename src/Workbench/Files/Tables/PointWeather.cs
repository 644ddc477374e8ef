namespace Workbench;

/// <summary>Weather from providers' downloads for single places.</summary>
internal static class PointWeather
{
    /// <summary>Files for one place follow each other in time. A variable is kept if every place has it.</summary>
    public static Weather Read(IReadOnlyList<TimeTable> files, ReadOptions options)
    {
        var columns = files.SelectMany(file => WeatherColumns(file, options)).ToList();
        var sites = columns.Select(column => column.Site).Distinct().ToList();
        var found = columns.ToLookup(column => (column.Variable, column.Site));
        bool IsEverywhere(WeatherVariable variable) => sites.TrueForAll(site => found[(variable, site)].Any());

        var all = columns.Select(column => column.Variable).Distinct().ToList();
        var variables = all.FindAll(IsEverywhere);
        Require.That(
            variables.Count > 0,
            $"{files[0].Path} has no wind speed, temperature, horizontal irradiance or pressure that holds for all of "
                + $"the places. It has: {Names.List(files[0].ColumnNames.Where(name => name.Length > 0))}."
        );
        if (all.Count > variables.Count)
        {
            Work.Notify(
                $"Not every place has {Names.List(all.Except(variables).Select(one => one.Name))}, which is left out."
            );
        }

        var shared = new WeatherOptions(files[0].Path, options, variables);
        TimeSeries Joined(WeatherVariable variable, Site site, Stamp? stamp = null) =>
            FilePart.Join([.. found[(variable, site)].Select(column => column.Read(shared.For(variable), stamp))]);

        TimeSeries Series(WeatherVariable variable, Site site)
        {
            if (variables.Contains(variable))
                return Joined(variable, site);

            var eastward = WeatherVariable.WindU(variable.Height);
            var northward = WeatherVariable.WindV(variable.Height);
            var areInstants = (options.Stamp ?? found[(eastward, site)].First().UsualStamp) == Stamp.Instant;
            Stamp? asStored = areInstants ? Stamp.Start : null;
            return WindComponents.Speed(
                Joined(eastward, site, asStored),
                Joined(northward, site, asStored),
                areInstants
            );
        }

        var speeds = WindComponents.Heights(variables).Select(WeatherVariable.WindSpeed);
        string PathAt(Site site) => columns.First(column => column.Site == site).File.Path;
        return Weather.From(new(SiteSet.Points(sites), [.. variables, .. speeds], Series, PathAt), variables);
    }

    private static IEnumerable<WeatherColumn> WeatherColumns(TimeTable file, ReadOptions options)
    {
        foreach (var (place, where) in file.Dialect.EachPlace(options.Where))
        {
            var site = place.Site
                ?? throw new WorkbenchException(
                    $"{file.Path} is a table that names no place. Give its site and columns in an area file, or read "
                        + "them with DataFile.ReadSeries and join them with Weather.From."
                );
            foreach (var name in file.ColumnNames)
            {
                if (place.Meaning(name) is { } variable && file.HasValues(name, options with { Where = where }))
                    yield return new(file, name, variable, site, where);
            }
        }
    }

    private sealed record WeatherColumn(
        TimeTable File,
        string Name,
        WeatherVariable Variable,
        Site Site,
        IReadOnlyDictionary<string, string>? Where
    )
    {
        public Stamp? UsualStamp => File.Dialect.Stamp(Name);

        public FilePart Read(ReadOptions options, Stamp? stamp) =>
            new(File.Path, File.Series(Name, options with { Where = Where, Stamp = stamp ?? options.Stamp }));
    }
}
