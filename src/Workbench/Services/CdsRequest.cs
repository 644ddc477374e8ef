using System.Globalization;
using System.Text.Json;

namespace Workbench;

/// <summary>What one job at the Climate Data Store is to make.</summary>
internal abstract record CdsRequest
{
    public static readonly string[] Variables =
    [
        "100m_u_component_of_wind",
        "100m_v_component_of_wind",
        "10m_u_component_of_wind",
        "10m_v_component_of_wind",
        "2m_temperature",
        "surface_solar_radiation_downwards",
    ];

    public abstract string Dataset { get; }

    /// <summary>The ending of its result's file.</summary>
    public abstract string Ending { get; }

    /// <summary>The end of the period that it asks for.</summary>
    public abstract DateTime Until { get; }

    /// <summary>About how large its result is.</summary>
    public abstract double Bytes { get; }

    /// <summary>Two smaller requests for the same data, or none if it cannot be split.</summary>
    public virtual CdsRequest[] Halves() => [];

    /// <summary>The request's body, which also names its files in the cache.</summary>
    public abstract string ToJson();
}

/// <summary>Some months of one year, or whole years, of ERA5 on its grid.</summary>
internal sealed record CdsGridRequest(CdsBox Box, int Year, int FirstMonth = 1, int Months = 12) : CdsRequest
{
    private const int MonthsPerYear = 12;
    private const int HoursPerMonth = 730;
    private const int BytesPerValue = 2;
    private const int BytesPerHeader = 110;

    /// <summary>Asks for the first hour alone, which holds the radiation of the last hour of the year before.</summary>
    public bool IsFirstHour { get; init; }

    /// <summary>The store counts a NetCDF field six times, so that is only for finding earlier downloads.</summary>
    public bool IsNetCdf { get; init; }

    public override string Dataset => "reanalysis-era5-single-levels";

    public override string Ending => IsNetCdf ? ".nc" : ".grib";

    public override DateTime Until => IsFirstHour ? Start + TimeAxis.Hour : Start.AddMonths(Months);

    public override double Bytes => (double)Fields * (BytesPerHeader + BytesPerValue * Box.Points);

    private int Fields => Variables.Length * (IsFirstHour ? 1 : Months * HoursPerMonth);

    private DateTime Start => TimeAxis.NewYear(Year).AddMonths(FirstMonth - 1);

    /// <summary>The most that the store's cost limit of about 121,000 fields allows: 107,136 of them.</summary>
    public static CdsGridRequest TwoYears(CdsBox box, int first) => new(box, first, Months: 2 * MonthsPerYear);

    public static CdsGridRequest FirstHour(CdsBox box, int year) => new(box, year, Months: 1) { IsFirstHour = true };

    public override CdsRequest[] Halves()
    {
        if (Months == 1)
            return [];
        var half = Months / 2;
        var middle = Start.AddMonths(half);
        var earlier = this with { Months = half };
        var later = this with { Year = middle.Year, FirstMonth = middle.Month, Months = Months - half };
        return [earlier, later];
    }

    public override string ToJson()
    {
        var inputs = new
        {
            product_type = (string[])["reanalysis"],
            variable = Variables,
            year = Numbers(Year, Math.Max(1, Months / MonthsPerYear)),
            month = Numbers(FirstMonth, Math.Min(MonthsPerYear, Months)),
            day = Numbers(1, IsFirstHour ? 1 : 31),
            time = Numbers(0, IsFirstHour ? 1 : 24, "00':00'"),
            area = (double[])[Box.North, Box.West, Box.South, Box.East],
            data_format = IsNetCdf ? "netcdf" : "grib",
            download_format = "unarchived",
        };
        return JsonSerializer.Serialize(new { inputs });
    }

    private static IEnumerable<string> Numbers(int first, int count, string format = "00") =>
        Enumerable.Range(first, count).Select(number => number.ToString(format, CultureInfo.InvariantCulture));
}

/// <summary>Any number of days of ERA5 at one point of its grid.</summary>
internal sealed record CdsPointRequest(Site Point, DateTime From, DateTime LastDay) : CdsRequest
{
    private const int BytesPerHour = 40;

    public override string Dataset => "reanalysis-era5-single-levels-timeseries";

    public override string Ending => ".zip";

    public override DateTime Until => LastDay.AddDays(1);

    public override double Bytes => BytesPerHour * (Until - From).TotalHours;

    public override string ToJson()
    {
        var inputs = new
        {
            variable = Variables,
            location = new { latitude = Point.Latitude, longitude = Point.Longitude },
            date = (string[])[$"{From:yyyy-MM-dd}/{LastDay:yyyy-MM-dd}"],
            data_format = "csv",
        };
        return JsonSerializer.Serialize(new { inputs });
    }
}
