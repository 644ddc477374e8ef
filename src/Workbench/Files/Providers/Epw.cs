namespace Workbench;

/// <summary>
/// EnergyPlus weather (EPW): eight rows of notes, and fixed columns without names, for hours 1 to 24.
/// </summary>
internal sealed class Epw : Provider
{
    private static readonly string[] TimeFields = ["Year", "Month", "Day", "Hour", "Minute"];

    // The format calls its radiation Wh/m², which for an hour is the same.
    private static readonly Field[] Fields =
    [
        new(6, "Dry-bulb", "C", 99.9, WeatherVariable.Temperature),
        new(7, "Dew-point", "C", 99.9),
        new(8, "Relative humidity", "%", 999),
        new(9, "Pressure", "Pa", 999_999, WeatherVariable.Pressure),
        new(13, "GHI", "W/m2", 9999, WeatherVariable.Irradiance),
        new(14, "DNI", "W/m2", 9999),
        new(15, "DHI", "W/m2", 9999),
        new(20, "Wind direction", "degrees", 999),
        new(21, "Wind speed", "m/s", 999, WeatherVariable.WindSpeed(10)),
    ];

    public override string Format => "epw";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (text.RowStarting("LOCATION") is not { } location || text.RowStarting("DATA PERIODS") is not { } periods)
            return null;

        var width = Math.Max(text.Row(periods + 1).Count, TimeFields.Length);
        string NameOf(int index) =>
            TimeFields.ElementAtOrDefault(index) ?? Array.Find(Fields, field => field.Index == index)?.Name ?? "";
        Field? Named(string name) => Array.Find(Fields, field => field.Name == name);

        var isHourly = Number(text.Cell(periods, 2)) is null or <= 1;
        return new(Format)
        {
            Site = SiteAt(text, text.Cell(location, 6), text.Cell(location, 7)),
            StatedZone = ZoneAt(Number(text.Cell(location, 8))),
            Header = new([.. Enumerable.Range(0, width).Select(NameOf)], FirstDataRow: periods + 1),
            Times = table => Ends(table, isHourly),
            Unit = name => Named(name)?.Unit,
            Missing = name => Named(name) is { } field ? [field.Missing] : [],
            Meaning = name => Named(name)?.Meaning,
        };
    }

    // Hour 1 is the one that ends at 01:00. An hourly file gives it the minute 0 or 60.
    private static TimeLayout Ends(RawTable table, bool isHourly)
    {
        var columns = table.Columns.Take(TimeFields.Length).ToList();
        WrittenTime? Read(int row)
        {
            var parts = columns.ConvertAll(column =>
                column.Number(row) is >= 0 and <= 3000 and var part ? (int)part : -1
            );
            if (parts is not [var year, var month, var day, >= 1 and <= 24 and var hour, >= 0 and <= 60 and var minute])
                return null;

            var end = new TimeSpan(hour - 1, isHourly || minute == 0 ? 60 : minute, 0);
            return new(year, month, day, MaySwap: false, end, Offset: null);
        }

        return new(columns, Read) { Stamp = Stamp.End };
    }

    private sealed record Field(int Index, string Name, string Unit, double Missing, WeatherVariable? Meaning = null);
}
