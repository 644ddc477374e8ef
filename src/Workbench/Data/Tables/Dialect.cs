using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What a provider's tables leave unsaid, or say outside the table. The user's options overrule all of it.</summary>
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
        var text = string.Join(
            '\n',
            Enumerable
                .Range(0, grid.Rows)
                .Where(row => row < 60 || row >= grid.Rows - 20)
                .Select(row => string.Join(',', grid.Cells(row)).TrimEnd(','))
        );
        Match Find(string pattern) =>
            Regex.Match(text, pattern, RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
        string? Group(string pattern) => Find(pattern) is { Success: true } match ? match.Groups[1].Value.Trim() : null;
        static double? Number(string? written) =>
            double.TryParse(written, CultureInfo.InvariantCulture, out var number) ? number : null;
        static Site? Place(string? latitude, string? longitude) =>
            (Number(latitude), Number(longitude)) is ({ } north, { } east) ? Site.At(north, east) : null;

        if (
            Find(@"^latitude,longitude,elevation,utc_offset_seconds.*\n([^,]*),([^,]*),[^,]*,(-?[0-9]{1,5})") is
            { Success: true, Groups: var meteo }
        )
        {
            return OpenMeteo(
                "open-meteo-csv",
                Place(meteo[1].Value, meteo[2].Value),
                (int)Number(meteo[3].Value)!,
                daily: !Find(@"^[0-9-]{10}T|^[0-9]{9,10},").Success
            );
        }

        if (Find("^valid_time,.*,latitude,longitude\n.*,([^,\n]+),([^,\n]+)$") is { Success: true, Groups: var era5 })
        {
            return new("era5-timeseries")
            {
                Site = Place(era5[1].Value, era5[2].Value),
                TimeZone = "UTC",
                Unit = name =>
                    name switch
                    {
                        "t2m" or "d2m" or "skt" => "K",
                        "ssrd" or "fdir" => "J/m2",
                        "sp" or "msl" => "Pa",
                        "u10" or "v10" or "u100" or "v100" => "m/s",
                        _ => null,
                    },
                Stamp = name => name is "ssrd" or "fdir" ? Workbench.Stamp.End : Workbench.Stamp.Instant,
            };
        }

        if (
            Find("^-BEGIN HEADER-").Success
            && Place(Group(@"Latitude\s+(-?[0-9.]+)"), Group(@"Longitude\s+(-?[0-9.]+)")) is { } power
        )
        {
            return new("nasa-power")
            {
                Site = power,
                Missing = -999,
                // Local solar time is the whole hour nearest to the longitude's.
                TimeZone = Find("^Dates .* UTC").Success
                    ? "UTC"
                    : Zones.NameOf(TimeSpan.FromHours(Math.Round(power.Longitude / 15))),
                Unit = name => Group($@"^{Regex.Escape(name)}\s.*\(([^()]*)\)\s*$"),
            };
        }

        if (Find(@"^Latitude \(decimal degrees\):").Success)
        {
            return new("pvgis")
            {
                Site = Place(
                    Group(@"^Latitude \(decimal degrees\):[\s,]*(\S+)"),
                    Group(@"^Longitude \(decimal degrees\):[\s,]*(\S+)")
                ),
                TimeZone = "UTC",
                StampsInside = true,
                Unit = name => Group($@"^{Regex.Escape(name)}: .*\(([^()]*)\)\s*$"),
            };
        }

        if (Find(@"^# Renewables\.ninja").Success)
        {
            return new("renewables-ninja")
            {
                Site = Place(Group(@"\blat""?: ""?(-?[0-9.]+)"), Group(@"\blon""?: ""?(-?[0-9.]+)")),
                TimeZone = "UTC",
                Unit = name =>
                    Group($@"^# Units:.*\b{Regex.Escape(name)} in ([^,\n]+)")
                    ?? (Find("^# Units:.*capacity factor").Success ? "capacity factor" : null),
            };
        }

        if (Find(@"^(Area,)?(MTU\b|Time \((CET/CEST|EET/EEST|WET/WEST|UTC)\).*Total Load)").Success)
        {
            return new("entsoe-csv")
            {
                DayFirst = true,
                DecimalComma = false,
                TimeZone = EntsoeZones.FirstOrDefault(zone => text.Contains(zone.Mark, StringComparison.Ordinal)).Zone,
                Alias = name => Regex.Replace(name, @"\s*- Actual Aggregated.*| \[MW\] - .*", ""),
            };
        }

        if (Find("^(Datum von,Datum bis|Datum,Anfang,Ende|Start date,End date|Date,Start,End),.*MWh").Success)
            return new("smard") { TimeZone = "Europe/Berlin" };
        if (Find("^id,name,geoid,geoname,value,datetime").Success)
            return new("esios") { DecimalComma = false, Keys = ["id", "name", "geoname"] };
        if (Find("^utc_timestamp,cet_cest_timestamp").Success)
        {
            return new("opsd")
            {
                Unit = name =>
                    name.Contains("_profile", StringComparison.Ordinal) ? "capacity factor"
                    : name.Contains("_price", StringComparison.Ordinal) ? "EUR/MWh"
                    : "MW",
            };
        }

        if (Find("^Időpont,").Success && plainFormat == "xlsx")
        {
            return new("mavir")
            {
                TimeZone = "Europe/Budapest",
                Unit = _ => "MW",
                Stamp = _ => Workbench.Stamp.End,
            };
        }

        return Find("^Date,").Success && Find("^Applied filters").Success
            ? new("terna") { TimeZone = "Europe/Rome" }
            : new(plainFormat);
    }

    /// <summary>Whatever zone it names, Open-Meteo writes all times at the one offset that held on the day of the download.</summary>
    public static Dialect OpenMeteo(string format, Site? site, int offsetSeconds, bool daily) =>
        new(format)
        {
            Site = site,
            TimeZone = Zones.NameOf(TimeSpan.FromSeconds(offsetSeconds)),
            Stamp = name =>
                daily ? null
                : Regex.IsMatch(name, "radiation|irradiance|precipitation|rain|snowfall")
                && !name.Contains("_instant", StringComparison.Ordinal)
                    ? Workbench.Stamp.End
                : Workbench.Stamp.Instant,
        };

    public ReadOptions Complete(ReadOptions options, string column) =>
        options with
        {
            TimeZone = options.TimeZone ?? TimeZone,
            DayFirst = options.DayFirst ?? DayFirst,
            Stamp = options.Stamp ?? Stamp(column),
            Missing = Missing is { } fill ? [.. options.Missing, fill] : options.Missing,
        };
}
