namespace Workbench;

/// <summary>ERA5 as a table, from the CDS or from xarray, with the place in every row.</summary>
internal sealed class Era5Series : Provider
{
    public override string Format => "era5-timeseries";

    public override Dialect? Recognise(TextExcerpt text)
    {
        var hasPlaces = text.Matches(@"^(.*,)?latitude,longitude\b") && text.Matches(@"^(.*,)?(valid_)?time,");
        if (!hasPlaces || !text.Matches(@"^(valid_time,.*latitude,longitude|.*,(t2m|ssrd|[uv]100?)\b)"))
            return null;

        return new(Format)
        {
            Completed = WithPlaces,
            UsualZone = "UTC",
            Unit = UnitOf,
            Stamp = name => name is "ssrd" or "fdir" ? Stamp.End : Stamp.Instant,
            Meaning = Meaning,
        };
    }

    private static Dialect WithPlaces(Dialect dialect, RawTable table)
    {
        var (latitude, longitude) = (table.Column("latitude"), table.Column("longitude"));
        PlaceRows PlaceIn(int row) =>
            new(
                dialect with
                {
                    Site = SiteAt(table.Path, latitude.Text(row), longitude.Text(row)),
                },
                new Dictionary<string, string>
                {
                    [latitude.Name] = latitude.Text(row),
                    [longitude.Name] = longitude.Text(row),
                }
            );

        var firstRows = Enumerable.Range(0, table.Rows).DistinctBy(row => (latitude.Text(row), longitude.Text(row)));
        var places = firstRows.Select(PlaceIn).ToList();
        return places is [var only]
            ? only.Dialect
            : dialect with
            {
                Places = places,
                Keys = [latitude.Name, longitude.Name],
            };
    }

    private static string? UnitOf(string name) =>
        name switch
        {
            "t2m" or "d2m" or "skt" => "K",
            "ssrd" or "fdir" => "J/m2",
            "sp" or "msl" => "Pa",
            "u10" or "v10" or "u100" or "v100" => "m/s",
            _ => null,
        };

    private static WeatherVariable? Meaning(string name) =>
        name switch
        {
            "t2m" => WeatherVariable.Temperature,
            "ssrd" => WeatherVariable.Irradiance,
            "sp" => WeatherVariable.Pressure,
            "u10" => WeatherVariable.WindU(10),
            "v10" => WeatherVariable.WindV(10),
            "u100" => WeatherVariable.WindU(100),
            "v100" => WeatherVariable.WindV(100),
            _ => null,
        };
}
