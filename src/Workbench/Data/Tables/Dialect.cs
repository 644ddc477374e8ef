using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// What a provider's tables leave unsaid, or say outside the table. The user's options overrule all of it.
/// </summary>
internal sealed record Dialect(string Format)
{
    private static readonly (string Mark, string Zone)[] EntsoeZones =
    [
        ("CET/CEST", "Europe/Brussels"),
        ("EET/EEST", "Europe/Helsinki"),
        ("WET/WEST", "Europe/Lisbon"),
        ("(UTC)", "UTC"),
    ];

    public string? TimeZone { get; init; }

    public bool? DayFirst { get; init; }

    public bool? DecimalComma { get; init; }

    public double? Missing { get; init; }

    /// <summary>The place of a point download.</summary>
    public Site? Site { get; init; }

    /// <summary>The columns that name the variable of each row, in a long table.</summary>
    public string[]? Keys { get; init; }

    /// <summary>Whether a stamp lies somewhere inside its interval, as PVGIS's at ten past the hour.</summary>
    public bool StampsInside { get; init; }

    public Func<string, string?> Unit { get; init; } = _ => null;

    public Func<string, Stamp?> Stamp { get; init; } = _ => null;

    /// <summary>A shorter name that a variable also answers to.</summary>
    public Func<string, string> Alias { get; init; } = name => name;

    /// <summary>Tells the provider from the first and last lines.</summary>
    public static Dialect Of(TextGrid grid, string plainFormat)
    {
        var text = new TextExcerpt(grid);
        return OpenMeteoCsv(text)
            ?? Era5(text)
            ?? NasaPower(text)
            ?? Pvgis(text)
            ?? RenewablesNinja(text)
            ?? Entsoe(text)
            ?? Smard(text)
            ?? Esios(text)
            ?? Opsd(text)
            ?? Mavir(text, plainFormat)
            ?? Terna(text)
            ?? new(plainFormat);
    }

    /// <summary>
    /// Whatever zone it names, Open-Meteo writes all times at the one offset that held on the day of the download.
    /// </summary>
    public static Dialect OpenMeteo(string format, Site? site, int offsetSeconds, bool daily) =>
        new(format)
        {
            Site = site,
            TimeZone = Zones.NameOf(TimeSpan.FromSeconds(offsetSeconds)),
            Stamp = name => daily ? null : OpenMeteoStamp(name),
        };

    public ReadOptions Complete(ReadOptions options, string column) =>
        options with
        {
            TimeZone = options.TimeZone ?? TimeZone,
            DayFirst = options.DayFirst ?? DayFirst,
            Stamp = options.Stamp ?? Stamp(column),
            Missing = Missing is { } fill ? [.. options.Missing, fill] : options.Missing,
        };

    private static Dialect? OpenMeteoCsv(TextExcerpt text)
    {
        var header = text.Find(
            @"^latitude,longitude,elevation,utc_offset_seconds.*\n([^,]*),([^,]*),[^,]*,(-?[0-9]{1,5})"
        );
        if (!header.Success)
            return null;

        var site = SiteAt(header.Groups[1].Value, header.Groups[2].Value);
        var offsetSeconds = (int)Number(header.Groups[3].Value)!;
        var hasTimesOfDay = text.Matches("^[0-9-]{10}T|^[0-9]{9,10},");
        return OpenMeteo("open-meteo-csv", site, offsetSeconds, daily: !hasTimesOfDay);
    }

    private static Stamp OpenMeteoStamp(string name)
    {
        var isFlux = Regex.IsMatch(name, "radiation|irradiance|precipitation|rain|snowfall");
        var isInstant = !isFlux || name.Contains("_instant", StringComparison.Ordinal);
        return isInstant ? Workbench.Stamp.Instant : Workbench.Stamp.End;
    }

    private static Dialect? Era5(TextExcerpt text)
    {
        var header = text.Find("^valid_time,.*,latitude,longitude\n.*,([^,\n]+),([^,\n]+)$");
        if (!header.Success)
            return null;

        return new("era5-timeseries")
        {
            Site = SiteAt(header.Groups[1].Value, header.Groups[2].Value),
            TimeZone = "UTC",
            Unit = Era5Unit,
            Stamp = name => name is "ssrd" or "fdir" ? Workbench.Stamp.End : Workbench.Stamp.Instant,
        };
    }

    private static string? Era5Unit(string name) =>
        name switch
        {
            "t2m" or "d2m" or "skt" => "K",
            "ssrd" or "fdir" => "J/m2",
            "sp" or "msl" => "Pa",
            "u10" or "v10" or "u100" or "v100" => "m/s",
            _ => null,
        };

    private static Dialect? NasaPower(TextExcerpt text)
    {
        if (!text.Matches("^-BEGIN HEADER-"))
            return null;

        var latitude = text.Capture(@"Latitude\s+(-?[0-9.]+)");
        var longitude = text.Capture(@"Longitude\s+(-?[0-9.]+)");
        if (SiteAt(latitude, longitude) is not { } site)
            return null;

        return new("nasa-power")
        {
            Site = site,
            Missing = -999,
            TimeZone = text.Matches("^Dates .* UTC") ? "UTC" : SolarTimeZone(site),
            Unit = name => text.Capture($@"^{Regex.Escape(name)}\s.*\(([^()]*)\)\s*$"),
        };
    }

    // Local solar time is the whole hour nearest to the longitude's.
    private static string SolarTimeZone(Site site)
    {
        const double DegreesPerHour = 15;
        var hours = Math.Round(site.Longitude / DegreesPerHour);
        return Zones.NameOf(TimeSpan.FromHours(hours));
    }

    private static Dialect? Pvgis(TextExcerpt text)
    {
        if (!text.Matches(@"^Latitude \(decimal degrees\):"))
            return null;

        var latitude = text.Capture(@"^Latitude \(decimal degrees\):[\s,]*(\S+)");
        var longitude = text.Capture(@"^Longitude \(decimal degrees\):[\s,]*(\S+)");
        return new("pvgis")
        {
            Site = SiteAt(latitude, longitude),
            TimeZone = "UTC",
            StampsInside = true,
            Unit = name => text.Capture($@"^{Regex.Escape(name)}: .*\(([^()]*)\)\s*$"),
        };
    }

    private static Dialect? RenewablesNinja(TextExcerpt text)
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
        return new("renewables-ninja")
        {
            Site = SiteAt(latitude, longitude),
            TimeZone = "UTC",
            Unit = UnitOf,
        };
    }

    private static Dialect? Entsoe(TextExcerpt text)
    {
        if (!text.Matches(@"^(Area,)?(MTU\b|Time \((CET/CEST|EET/EEST|WET/WEST|UTC)\).*Total Load)"))
            return null;

        return new("entsoe-csv")
        {
            DayFirst = true,
            DecimalComma = false,
            TimeZone = EntsoeZones.FirstOrDefault(zone => text.Contains(zone.Mark)).Zone,
            Alias = name => Regex.Replace(name, @"\s*- Actual Aggregated.*| \[MW\] - .*", ""),
        };
    }

    private static Dialect? Smard(TextExcerpt text) =>
        text.Matches("^(Datum von,Datum bis|Datum,Anfang,Ende|Start date,End date|Date,Start,End),.*MWh")
            ? new("smard") { TimeZone = "Europe/Berlin" }
            : null;

    private static Dialect? Esios(TextExcerpt text) =>
        text.Matches("^id,name,geoid,geoname,value,datetime")
            ? new("esios") { DecimalComma = false, Keys = ["id", "name", "geoname"] }
            : null;

    private static Dialect? Opsd(TextExcerpt text) =>
        text.Matches("^utc_timestamp,cet_cest_timestamp") ? new("opsd") { Unit = OpsdUnit } : null;

    private static string OpsdUnit(string name)
    {
        if (name.Contains("_profile", StringComparison.Ordinal))
            return "capacity factor";
        return name.Contains("_price", StringComparison.Ordinal) ? "EUR/MWh" : "MW";
    }

    private static Dialect? Mavir(TextExcerpt text, string plainFormat)
    {
        if (plainFormat != "xlsx" || !text.Matches("^Időpont,"))
            return null;

        return new("mavir")
        {
            TimeZone = "Europe/Budapest",
            Unit = _ => "MW",
            Stamp = _ => Workbench.Stamp.End,
        };
    }

    private static Dialect? Terna(TextExcerpt text) =>
        text.Matches("^Date,") && text.Matches("^Applied filters") ? new("terna") { TimeZone = "Europe/Rome" } : null;

    private static Site? SiteAt(string? latitude, string? longitude) =>
        Number(latitude) is { } north && Number(longitude) is { } east ? Site.At(north, east) : null;

    private static double? Number(string? written) =>
        double.TryParse(written, CultureInfo.InvariantCulture, out var number) ? number : null;
}
