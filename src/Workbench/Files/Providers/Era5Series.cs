namespace Workbench;

/// <summary>ERA5's time series for one place from the CDS, with the place in every row.</summary>
internal sealed class Era5Series : Provider
{
    public override string Format => "era5-timeseries";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches("^valid_time,.*latitude,longitude") || text.RowStarting("valid_time") is not { } header)
            return null;

        return new(Format)
        {
            Site = SiteAt(text, text.Below(header, "latitude"), text.Below(header, "longitude")),
            UsualZone = "UTC",
            Unit = UnitOf,
            Stamp = name => name is "ssrd" or "fdir" ? Stamp.End : Stamp.Instant,
            Meaning = Meaning,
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
