namespace Workbench;

/// <summary>The NSRDB, and SAM's solar files: two rows with the place, zone and units, and then the table.</summary>
internal sealed class Nsrdb : Provider
{
    public override string Format => "nsrdb";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches("^Source,Location ID,.*Latitude") || text.RowStarting("Source") is not { } notes)
            return null;

        var header = notes + 2;
        var isSatellites = text.Below(notes, "Source").Contains("NSRDB", StringComparison.OrdinalIgnoreCase);
        var stamp = StampOf(text, header, usual: isSatellites ? Stamp.Instant : Stamp.Start);
        string? UnitOf(string name) =>
            text.Below(notes, $"{name} Units") is { Length: > 0 } unit ? unit : UsualUnit(name);

        return new(Format)
        {
            Site = SiteAt(text, text.Below(notes, "Latitude"), text.Below(notes, "Longitude")),
            StatedZone = ZoneAt(Number(text.Below(notes, "Time Zone"))),
            Header = text.HeaderIn(header),
            Stamp = _ => stamp,
            Unit = UnitOf,
            Missing = _ => [-9999],
            Meaning = name => Meaning(name, windHeight: isSatellites ? 2 : 10),
        };
    }

    /// <summary>In NREL's downloads, an hourly value at half past stands for its hour.</summary>
    public static Stamp StampOf(TextExcerpt text, int header, Stamp usual)
    {
        bool IsHalfPast(int rowsDown) => Number(text.Below(header, "Minute", rowsDown)) == 30;
        return IsHalfPast(1) && IsHalfPast(2) ? Stamp.Middle : usual;
    }

    private static string? UsualUnit(string name) =>
        Key(name) switch
        {
            "ghi" or "dni" or "dhi" or "clearskyghi" or "clearskydni" or "clearskydhi" => "W/m2",
            "temperature" or "tdry" or "dewpoint" or "tdew" => "C",
            "pressure" or "pres" => "mbar",
            "windspeed" or "wspd" => "m/s",
            _ => null,
        };

    private static WeatherVariable? Meaning(string name, int windHeight) =>
        Key(name) switch
        {
            "ghi" => WeatherVariable.Irradiance,
            "temperature" or "tdry" => WeatherVariable.Temperature,
            "pressure" or "pres" => WeatherVariable.Pressure,
            "windspeed" or "wspd" => WeatherVariable.WindSpeed(windHeight),
            _ => null,
        };
}
