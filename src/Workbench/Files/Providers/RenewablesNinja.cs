using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Renewables.ninja: comments with the units and the request, and times in UTC.</summary>
internal sealed class RenewablesNinja : Provider
{
    public override string Format => "renewables-ninja";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches(@"^# Renewables\.ninja"))
            return null;

        string? UnitOf(string name)
        {
            if (text.Capture($@"^# Units:.*\b{Regex.Escape(name)} in ([^,\n]+)") is { } unit)
                return unit;
            return text.Matches("^# Units:.*capacity factor") ? "capacity factor" : null;
        }

        var latitude = text.Capture(@"\blat""?: ""?(-?[0-9.]+)");
        var longitude = text.Capture(@"\blon""?: ""?(-?[0-9.]+)");
        return new(Format)
        {
            Site = SiteAt(text, latitude, longitude),
            UsualZone = "UTC",
            Unit = UnitOf,
            Meaning = Meaning,
        };
    }

    private static WeatherVariable? Meaning(string name) =>
        name switch
        {
            "temperature" or "t2m" => WeatherVariable.Temperature,
            "swgdn" => WeatherVariable.Irradiance,
            _ => null,
        };
}
