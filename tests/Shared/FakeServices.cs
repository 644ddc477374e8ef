using System.Globalization;
using System.Text.Json;
using System.Web;

namespace Workbench.Tests;

/// <summary>Synthetic answers in the form of each service's own.</summary>
internal static class FakeServices
{
    public static string Query(this Request request, string name) =>
        HttpUtility.ParseQueryString(request.Target.Split('?')[^1])[name]!;

    public static Reply Json(object content, int status = 200) => Reply.Text(JsonSerializer.Serialize(content), status);

    public static double Speed(long seconds) =>
        Math.Round(7 + 4 * Math.Sin(seconds / 50e3) + 2 * Math.Sin(seconds / 410e3), 2);

    public static double Celsius(long seconds) => Math.Round(11 - 13 * Math.Cos(seconds * Math.Tau / 31_557_600), 1);

    public static double Light(long seconds) =>
        Math.Round(
            Math.Max(0, -Math.Cos((seconds + 1800) * Math.Tau / 86400) - 0.4) * (500 + 200 * Math.Sin(seconds / 130e3))
        );

    /// <summary>The archive as it is on a day: it refuses later days, and has nulls for the last five.</summary>
    public static Reply OpenMeteo(Request request, DateTime? today = null)
    {
        var lastDay = Date(request.Query("end_date"));
        today ??= DateTime.UtcNow.Date;
        if (lastDay > today)
            return Json(new { error = true, reason = "Parameter 'end_date' is out of allowed range" }, 400);

        var times = Seconds(Date(request.Query("start_date")), lastDay.AddDays(1), step: 3600);
        var known = Seconds(today.Value.AddDays(-5));
        IEnumerable<double?> Values(Func<long, double> at) =>
            times.Select(time => time < known ? at(time) : (double?)null);
        return Json(
            new
            {
                latitude = double.Parse(request.Query("latitude"), CultureInfo.InvariantCulture),
                longitude = double.Parse(request.Query("longitude"), CultureInfo.InvariantCulture),
                utc_offset_seconds = 0,
                timezone = "GMT",
                hourly_units = new
                {
                    time = "unixtime",
                    wind_speed_10m = "m/s",
                    wind_speed_100m = "m/s",
                    temperature_2m = "°C",
                    surface_pressure = "hPa",
                    shortwave_radiation = "W/m²",
                },
                hourly = new
                {
                    time = times,
                    wind_speed_10m = Values(time => 0.7 * Speed(time)),
                    wind_speed_100m = Values(Speed),
                    temperature_2m = Values(Celsius),
                    surface_pressure = Values(_ => 990),
                    shortwave_radiation = Values(Light),
                },
            }
        );
    }

    /// <summary>
    /// A country on Central European Time. Its step is a quarter of an hour, or an hour before a local New Year.
    /// </summary>
    public static Reply EnergyCharts(Request request, int hourlyBefore = 2000)
    {
        var from = ChartsTime(request.Query("start"), isEnd: false);
        var until = ChartsTime(request.Query("end"), isEnd: true);
        var change = Seconds(TimeAxis.NewYear(hourlyBefore).AddHours(-1));
        var times = Array.FindAll(Seconds(from, until, step: 900), time => time >= change || time % 3600 == 0);
        double? Load(long time) =>
            time == Seconds(TimeAxis.NewYear(2019).AddHours(1))
                ? null
                : Math.Round(6000 - 900 * Math.Cos(time * Math.Tau / 86400));
        object Series(string name, Func<long, double?> at) => new { name, data = times.Select(at) };

        object[] series =
        [
            Series("Load", Load),
            Series("Solar", time => Light(time + 1800)),
            Series("Wind onshore", time => Math.Round(Math.Pow(Speed(time), 3))),
            Series("Wind offshore", _ => from.Year < 2020 ? null : 50),
        ];
        return Json(
            new
            {
                unix_seconds = times,
                production_types = series,
                deprecated = false,
            }
        );
    }

    /// <summary>Load in a curve that leaves out repeats: 100 MW for two hours, and 200 MW from then on.</summary>
    public static Reply Entsoe(DateTime from, DateTime until) =>
        Reply.Text(
            FormattableString.Invariant(
                $"""
                <?xml version="1.0" encoding="UTF-8"?>
                <GL_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-6:generationloaddocument:3:0"><type>A65</type><TimeSeries>
                <outBiddingZone_Domain.mRID codingScheme="A01">10YHU-MAVIR----U</outBiddingZone_Domain.mRID>
                <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name><curveType>A03</curveType>
                <Period><timeInterval><start>{from:yyyy-MM-ddTHH:mm}Z</start><end>{until:yyyy-MM-ddTHH:mm}Z</end></timeInterval><resolution>PT60M</resolution>
                <Point><position>1</position><quantity>100</quantity></Point><Point><position>3</position><quantity>200</quantity></Point>
                </Period></TimeSeries></GL_MarketDocument>
                """
            )
        );

    public static Reply Entsoe(Request request) => Entsoe(request.Time("periodStart"), request.Time("periodEnd"));

    public static DateTime Time(this Request request, string name) =>
        TimeAxis.Utc(DateTime.ParseExact(request.Query(name), "yyyyMMddHHmm", CultureInfo.InvariantCulture));

    public static Reply Acknowledgement(string text, int status) =>
        Reply.Text(
            $"<Acknowledgement_MarketDocument><Reason><code>999</code><text>{text}</text></Reason></Acknowledgement_MarketDocument>",
            status
        );

    public static DateTime Date(string text) =>
        DateTime.Parse(
            text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal
        );

    public static long Seconds(DateTime time) => (long)(time - DateTime.UnixEpoch).TotalSeconds;

    public static long[] Seconds(DateTime from, DateTime until, int step)
    {
        var count = (int)((until - from).TotalSeconds / step);
        return [.. Enumerable.Range(0, count).Select(i => Seconds(from) + (long)i * step)];
    }

    // A bare date is a local day, and the end is included.
    private static DateTime ChartsTime(string text, bool isEnd)
    {
        if (text.Contains('T'))
            return Date(text).AddMinutes(isEnd ? 15 : 0);
        return Date(text).AddDays(isEnd ? 1 : 0).AddHours(-1);
    }
}
