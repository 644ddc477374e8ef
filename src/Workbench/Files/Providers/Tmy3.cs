namespace Workbench;

/// <summary>NREL's TMY3: a row with the station, and hours that end at 01:00 to 24:00 in standard time.</summary>
internal sealed class Tmy3 : Provider
{
    public override string Format => "tmy3";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (
            !text.Matches(@"^Date \(MM/DD/YYYY\),Time \(HH:MM\)")
            || text.RowStarting("Date (MM/DD/YYYY)") is not { } header
        )
        {
            return null;
        }

        var station = Math.Max(0, header - 1);
        return new(Format)
        {
            Site = SiteAt(text, text.Cell(station, 4), text.Cell(station, 5)),
            StatedZone = ZoneAt(Number(text.Cell(station, 3))),
            Header = text.HeaderIn(header),
            DayFirst = false,
            Times = table => TimeLayout.InColumn(table, table.Columns[0]) with { Stamp = Stamp.End },
            Missing = _ => [-9900],
            Meaning = Meaning,
        };
    }

    private static WeatherVariable? Meaning(string column) =>
        Key(column) switch
        {
            "ghi" => WeatherVariable.Irradiance,
            "drybulb" => WeatherVariable.Temperature,
            "pressure" => WeatherVariable.Pressure,
            "wspd" => WeatherVariable.WindSpeed(10),
            _ => null,
        };
}
