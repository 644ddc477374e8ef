namespace Workbench;

/// <summary>
/// Reads the weather that an area file describes: from grids, from tables for sites, or from a service.
/// </summary>
internal sealed class AreaWeather(
    AreaFile entry,
    AreaInputs inputs,
    AreaOutlines outlines,
    AreaServices services,
    AreaSeries series,
    CancellationToken cancellationToken
)
{
    public Weather Read(WeatherEntry described)
    {
        var modelled = described.Modelled.ToDictionary(
            named => WeatherVariable.Modelled(named.Key),
            named => series.Read(named.Value)
        );
        if (described is { Grid: null, Variables.Count: 0, Modelled.Count: > 0 })
            return InPlaceOfWeather(described, modelled);

        return modelled.Aggregate(ReadMeasured(described), (weather, output) => weather.With(output.Key, output.Value));
    }

    // The sun's position is all that the site is needed for.
    private Weather InPlaceOfWeather(WeatherEntry described, Dictionary<WeatherVariable, TimeSeries> modelled)
    {
        Require.That(
            described.Sites.Count == 1,
            $"The weather of the area '{entry.Name}' has only modelled output, so list one site for it: its middle."
        );
        var weather = Weather.From(SitesOf(described), modelled.Keys, (variable, _) => modelled[variable]);
        return weather.Between(described.From ?? weather.Axis.Start, described.Until ?? weather.Axis.End);
    }

    private Weather ReadMeasured(WeatherEntry described)
    {
        var weather = services.WithinAskedYears(ReadWhole(described));
        if (described.Box is not null)
            weather = weather.Inside(outlines.WeatherBounds());
        if (described.InsideOutline)
        {
            Require.That(entry.Outline is not null, $"The area '{entry.Name}' sets insideOutline, but has no outline.");
            weather = weather.Inside(outlines.Read(entry.Outline));
        }
        return weather.Between(described.From ?? weather.Axis.Start, described.Until ?? weather.Axis.End);
    }

    private Weather ReadWhole(WeatherEntry described)
    {
        if (described.Grid is not { } grid)
            return described.Sites.Count > 0 ? AtSites(described) : OnGrid(described, recognised: []);
        if (services.GivesWeather(grid))
            return services.Weather(grid, cancellationToken);

        var files = Open(grid);
        if (files.Count > 0 && files.TrueForAll(file => file is TimeTable))
            return FromPointDownloads(files, grid);
        return OnGrid(described, GridWeather.Recognise(FileFormats.Fields(files), grid.Read));
    }

    private List<ISeriesFile> Open(InputEntry input)
    {
        var isFromCds = inputs.ServiceOf(input) == ServiceName.Cds;
        IEnumerable<string> paths = isFromCds ? services.GridFiles(input, cancellationToken) : inputs.Paths(input);
        return [.. FileSet.Unpacked(paths.Select(path => FileFormats.Open(path, input.Read)))];
    }

    private Weather FromPointDownloads(List<ISeriesFile> files, InputEntry input)
    {
        var points = PointWeather.Read([.. files.Cast<TimeTable>()], input.Read);
        return points.CreditedTo(entry.Synthetic ? inputs.Credit(input) : inputs.WithMakers(points.Provenance));
    }

    /// <summary>The variables that the area file names are added to the recognised ones, or replace them.</summary>
    private Weather OnGrid(WeatherEntry described, Dictionary<WeatherVariable, GridSeries[]> recognised)
    {
        var variables = recognised.ToDictionary();
        foreach (var (name, input) in described.Variables)
            variables[WeatherVariable.Parse(name)] = [.. input.SummedColumns().Select(column => Named(input, column))];
        Require.That(variables.Count > 0, $"The weather of the area '{entry.Name}' needs a grid, or variables.");

        var provenance = Provenance.Of(described.Inputs().Select(inputs.Credit));
        return GridWeather.Create(variables, provenance);
    }

    private GridSeries Named(InputEntry input, string? column)
    {
        var fields = FileFormats.Fields(Open(input));
        return GridFile.Named(fields, column, input.Read);
    }

    private SiteSet SitesOf(WeatherEntry described)
    {
        var listed = described.Sites.Select(site => site.ToSite());
        if (described.Sites.Any(site => described.BorderOf(site) is null))
            return described.Regions ? SiteSet.Regions(listed) : SiteSet.Points(listed);

        Require.That(described.Regions, $"The weather of the area '{entry.Name}' has borders, so it must set regions.");
        Zone WithBorder(SiteEntry site) => new(site.ToSite(), outlines.Read(described.BorderOf(site)!, site.Name));
        return SiteSet.RegionsWithBorders(described.Sites.Select(WithBorder));
    }

    private Weather AtSites(WeatherEntry described)
    {
        var sites = SitesOf(described);
        var inputsOf = described.Variables.ToDictionary(
            named => WeatherVariable.Parse(named.Key),
            named => named.Value
        );
        var speeds = WindComponents.Heights(inputsOf.Keys).Select(WeatherVariable.WindSpeed).ToList();
        var read = new Dictionary<(WeatherVariable Variable, string Site), TimeSeries>();
        foreach (var site in described.Sites)
        {
            foreach (var (variable, input) in inputsOf)
                read.Add((variable, site.Name), series.Read(site.Fill(input)));
            foreach (var speed in speeds)
            {
                var u = WeatherVariable.WindU(speed.Height);
                var v = WeatherVariable.WindV(speed.Height);
                var fromFiles = series.Speed(site.Fill(inputsOf[u]), site.Fill(inputsOf[v]));
                var values = fromFiles
                    ?? WindComponents.Speed(read[(u, site.Name)], read[(v, site.Name)], areInstants: false);
                read.Add((speed, site.Name), values);
            }
        }

        var fields = new FieldsFromSeries(
            sites,
            [.. inputsOf.Keys, .. speeds],
            (variable, site) => read[(variable, site.Name)],
            sourceAt: _ => $"The weather of the area '{entry.Name}'"
        );
        return Weather.From(fields, inputsOf.Keys);
    }
}
