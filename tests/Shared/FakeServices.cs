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

    public static double Light(long seconds) =>
        Math.Round(
            Math.Max(0, -Math.Cos((seconds + 1800) * Math.Tau / 86400) - 0.4) * (500 + 200 * Math.Sin(seconds / 130e3))
        );

    public static Reply OpenMeteo(Request request)
    {
        var times = Seconds(request.Query("start_date"), 3600);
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
                    shortwave_radiation = "W/m²",
                },
                hourly = new
                {
                    time = times,
                    wind_speed_10m = times.Select(time => 0.7 * Speed(time)),
                    wind_speed_100m = times.Select(Speed),
                    temperature_2m = times.Select(time =>
                        Math.Round(11 - 13 * Math.Cos(time * Math.Tau / 31_557_600), 1)
                    ),
                    shortwave_radiation = times.Select(Light),
                },
            }
        );
    }

    public static Reply EnergyCharts(Request request)
    {
        var times = Seconds(request.Query("start"), 900);
        return Json(
            new
            {
                unix_seconds = times,
                production_types = new[]
                {
                    new
                    {
                        name = "Load",
                        data = times.Select(time =>
                            time == times[4]
                                ? null
                                : (double?)Math.Round(6000 - 900 * Math.Cos(time * Math.Tau / 86400))
                        ),
                    },
                    new { name = "Solar", data = times.Select(time => (double?)Light(time + 1800)) },
                    new
                    {
                        name = "Wind onshore",
                        data = times.Select(time => (double?)Math.Round(Math.Pow(Speed(time), 3))),
                    },
                },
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

    public static Reply Acknowledgement(string text, int status) =>
        Reply.Text(
            $"<Acknowledgement_MarketDocument><Reason><code>999</code><text>{text}</text></Reason></Acknowledgement_MarketDocument>",
            status
        );

    private static long[] Seconds(string date, int step)
    {
        var start = new DateTimeOffset(
            int.Parse(date[..4], CultureInfo.InvariantCulture),
            1,
            1,
            0,
            0,
            0,
            TimeSpan.Zero
        );
        return
        [
            .. Enumerable
                .Range(0, (int)(start.AddYears(1) - start).TotalSeconds / step)
                .Select(i => start.ToUnixTimeSeconds() + (long)i * step),
        ];
    }
}
