using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>NASA POWER: a block of notes with the place and the units, in UTC or in local solar time.</summary>
internal sealed class NasaPower : Provider
{
    private const double DegreesPerHour = 15;

    public override string Format => "nasa-power";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches("^-BEGIN HEADER-"))
            return null;

        var latitude = text.Capture(@"Latitude\s+(-?[0-9.]+)");
        var longitude = text.Capture(@"Longitude\s+(-?[0-9.]+)");
        if (SiteAt(text, latitude, longitude) is not { } site)
            return null;

        // Local solar time is the whole hour nearest to the longitude's.
        var solarZone = ZoneAt(Math.Round(site.Longitude / DegreesPerHour));
        return new(Format)
        {
            Site = site,
            Header = text.RowStarting("-END HEADER-") is { } end ? text.HeaderIn(end + 1) : null,
            Missing = _ => [-999],
            StatedZone = text.Matches("^Dates .* UTC") ? "UTC" : solarZone,
            Unit = name => text.Capture($@"^{Regex.Escape(name)}\s.*\(([^()]*)\)\s*$"),
            Meaning = Meaning,
        };
    }

    private static WeatherVariable? Meaning(string column) =>
        Key(column) switch
        {
            "t2m" => WeatherVariable.Temperature,
            "allskysfcswdwn" => WeatherVariable.Irradiance,
            "ps" => WeatherVariable.Pressure,
            var key => WindSpeed("^ws([0-9]{1,3})m$", key),
        };
}
