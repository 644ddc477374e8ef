using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>PVGIS's hours and typical years: the place above the table, and the units below it.</summary>
internal sealed class Pvgis : Provider
{
    public override string Format => "pvgis";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches(@"^Latitude \(decimal degrees\):"))
            return null;

        var latitude = text.Capture(@"^Latitude \(decimal degrees\):[\s,]*(\S+)");
        var longitude = text.Capture(@"^Longitude \(decimal degrees\):[\s,]*(\S+)");
        return ForPlace(Format, SiteAt(text, latitude, longitude)) with
        {
            Header = text.RowStarting("time", "time(UTC)") is { } header ? text.HeaderIn(header) : null,
            Unit = name => text.Capture($@"^{Regex.Escape(name)}: .*\(([^()]*)\)\s*$"),
        };
    }

    public static Dialect ForPlace(string format, Site? site) =>
        new(format)
        {
            Site = site,
            UsualZone = "UTC",
            StampsInside = true,
            Meaning = Meaning,
        };

    // G(i) is the light on the tilted plane, and so no weather.
    private static WeatherVariable? Meaning(string name) =>
        name switch
        {
            "T2m" => WeatherVariable.Temperature,
            "G(h)" => WeatherVariable.Irradiance,
            "SP" => WeatherVariable.Pressure,
            "WS10m" => WeatherVariable.WindSpeed(10),
            _ => null,
        };
}
