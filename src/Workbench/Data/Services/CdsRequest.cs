using System.Globalization;
using System.Text.Json;

namespace Workbench;

/// <summary>A request to the Climate Data Store for some months of one year of ERA5.</summary>
internal sealed record CdsRequest(CdsBox Box, int Year, int FirstMonth = 1, int Months = 12)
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

    /// <summary>The end of the last month.</summary>
    public DateTime Until => TimeAxis.NewYear(Year).AddMonths(FirstMonth + Months - 1);

    public CdsRequest[] Halves()
    {
        var half = Months / 2;
        var earlier = this with { Months = half };
        var later = this with { FirstMonth = FirstMonth + half, Months = Months - half };
        return [earlier, later];
    }

    /// <summary>The request's body, which also names its files in the cache.</summary>
    public string ToJson()
    {
        var inputs = new
        {
            product_type = (string[])["reanalysis"],
            variable = Variables,
            year = Numbers(Year, 1),
            month = Numbers(FirstMonth, Months),
            day = Numbers(1, 31),
            time = Numbers(0, 24, "00':00'"),
            area = (double[])[Box.North, Box.West, Box.South, Box.East],
            data_format = "netcdf",
            download_format = "unarchived",
        };
        return JsonSerializer.Serialize(new { inputs });
    }

    private static IEnumerable<string> Numbers(int first, int count, string format = "00") =>
        Enumerable.Range(first, count).Select(number => number.ToString(format, CultureInfo.InvariantCulture));
}

/// <summary>A box whose edges are lines of ERA5's grid.</summary>
internal sealed record CdsBox(double North, double West, double South, double East)
{
    private const int LinesPerDegree = 4;

    public double Points => (LinesPerDegree * (North - South) + 1) * (LinesPerDegree * (East - West) + 1);

    public static CdsBox Around(Outline area)
    {
        var bounds = area.Shape.EnvelopeInternal;
        return new(Up(bounds.MaxY), Down(bounds.MinX), Down(bounds.MinY), Up(bounds.MaxX));
    }

    private static double Up(double degrees) => Math.Ceiling(LinesPerDegree * degrees) / LinesPerDegree;

    private static double Down(double degrees) => Math.Floor(LinesPerDegree * degrees) / LinesPerDegree;
}
