namespace Workbench;

/// <summary>
/// The weather tables of windpowerlib and feedinlib: a row of names over a row of heights, in SI units.
/// </summary>
internal sealed class Windpowerlib : Provider
{
    public override string Format => "windpowerlib";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches(@"^variable_name,.*\nheight,") ? new(Format) { Unit = UnitOf } : null;

    private static string? UnitOf(string column) =>
        column.Split(TextHeader.BetweenRows)[0] switch
        {
            "wind_speed" => "m/s",
            "temperature" => "K",
            "pressure" => "Pa",
            "density" => "kg/m3",
            _ => null,
        };
}
