using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>The CAMS radiation service: comments with the place, and Wh/m² for intervals after ISO 8601.</summary>
internal sealed class Cams : Provider
{
    private static readonly Regex Irradiation = new(@"\b(?:TOA|GHI|BHI|DHI|BNI)\b");

    public override string Format => "cams";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches(@"^# *Latitude \(positive North, ?ISO 19115\)"))
            return null;

        Require.That(
            !text.Matches("^# *Time reference:.*solar"),
            $"{text.Grid.Path} is in true solar time, which drifts against every clock. Download it in universal time."
        );
        var latitude = text.Capture(@"^# *Latitude \(positive North, ?ISO 19115\): *(\S+)");
        var longitude = text.Capture(@"^# *Longitude \(positive East, ?ISO 19115\): *(\S+)");
        return new(Format)
        {
            Site = SiteAt(text, latitude, longitude),
            StatedZone = "UTC",
            Unit = name => Irradiation.IsMatch(name) ? "Wh/m2" : null,
            Meaning = name => name == "GHI" ? WeatherVariable.Irradiance : null,
        };
    }
}
