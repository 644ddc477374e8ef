using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What the attributes of a NetCDF variable say about its values.</summary>
internal static class CfAttributes
{
    private static readonly Regex OverTime = new(@"time: *(?:mean|sum)|time: [a-z: ]*mean", Patterns.AnyCase);

    private static readonly Regex PressureLevel = new(
        "[0-9][ _-]*(?:hpa|mb|millibar)|isobaric|pressure[ _](?:level|surface)",
        Patterns.AnyCase
    );

    public static string Description(ArrayVariable data) => $"{data.Text("long_name")}; {data.Text("standard_name")}";

    public static bool IsOverTime(ArrayVariable data, ArrayVariable time) =>
        OverTime.IsMatch(data.Text("cell_methods") ?? "")
        || data.Text("GRIB_stepType") is "avgua" or "avgad" or "avgid"
        || CfTime.IsDateAxis(time);

    // The CDS marks its daily statistics with the shift of their days against UTC.
    public static bool IsDailyStatistic(ArrayVariable time) =>
        CfTime.IsDateAxis(time) || time.Attributes.ContainsKey("time_shift");

    /// <summary>By the variable's own words, or by one of the coordinates that fit it.</summary>
    public static bool IsOnPressureLevel(ArrayVariable data, List<ArrayVariable> fitting) =>
        PressureLevel.IsMatch($"{Description(data)}; {data.Text("GRIB_typeOfLevel")}")
        || fitting.Exists(other => IsPressure(other) && IsCoordinateOf(other, data));

    private static bool IsPressure(ArrayVariable variable) =>
        variable.Name is "plev" or "pressure_level" or "isobaricInhPa"
        || variable.Text("units") is "hPa" or "Pa" or "millibars" or "mbar" or "mb";

    private static bool IsCoordinateOf(ArrayVariable variable, ArrayVariable data) =>
        data.Dimensions.Contains(variable.Name) || $"{data.Text("coordinates")}".Split(' ').Contains(variable.Name);
}
