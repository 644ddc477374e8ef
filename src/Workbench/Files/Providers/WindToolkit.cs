namespace Workbench;

/// <summary>
/// NREL's WIND Toolkit: names and values by turns above the table, and each column's height in its name.
/// </summary>
internal sealed class WindToolkit : Provider
{
    public override string Format => "wind-toolkit";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (text.RowStarting("SiteID") is not { } first || text.RowStarting("Year") is not { } header || header < first)
            return null;

        var notes = Enumerable.Range(first, header - first).SelectMany(text.Row).ToList();
        string? Note(string name) => notes.SkipWhile(cell => Names.Key(cell) != Names.Key(name)).ElementAtOrDefault(1);

        var stamp = Nsrdb.StampOf(text, header, usual: Stamp.Instant);
        return new(Format)
        {
            Site = SiteAt(text, Note("Latitude"), Note("Longitude")),
            StatedZone = ZoneAt(Number(Note("Data Timezone"))),
            UsualZone = "UTC",
            Header = text.HeaderIn(header),
            Stamp = _ => stamp,
            Meaning = Meaning,
        };
    }

    private static WeatherVariable? Meaning(string column) =>
        Key(column) switch
        {
            "airtemperatureat2m" => WeatherVariable.Temperature,
            "surfaceairpressure" or "airpressureat0m" => WeatherVariable.Pressure,
            var key => WindSpeed("^windspeedat([0-9]{1,3})m$", key),
        };
}
