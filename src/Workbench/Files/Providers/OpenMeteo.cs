using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Open-Meteo: a block with a row for each place, and then the table.</summary>
internal sealed class OpenMeteo : Provider
{
    public const string PlaceColumn = "location_id";

    public override string Format => "open-meteo-csv";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches("^(location_id,)?latitude,longitude,elevation,utc_offset_seconds"))
            return null;
        if (text.RowStarting(PlaceColumn, "latitude") is not { } block)
            return null;

        var rows = Enumerable.Range(block + 1, text.Grid.Rows - block - 1);
        var placeRows = rows.TakeWhile(row => Number(text.Cell(row, 0)) is not null).ToList();
        var header = block + placeRows.Count + 1;
        var firstTime = text.Below(header, "time");
        var isDaily = TimeSpelling.Parse(firstTime) is { Clock: null } && Number(firstTime) is null;

        var places = new Dictionary<string, Dialect>();
        foreach (var down in placeRows.Select(row => row - block))
        {
            var site = SiteAt(text, text.Below(block, "latitude", down), text.Below(block, "longitude", down));
            var offset = Number(text.Below(block, "utc_offset_seconds", down));
            places[text.Below(block, PlaceColumn, down)] = ForPlace(Format, site, offset, isDaily);
        }

        return places.Count == 0 ? null : ForPlaces(places) with { Header = text.HeaderIn(header) };
    }

    /// <summary>
    /// Whatever zone it names, Open-Meteo writes all times at the offset that held on the day of the download.
    /// </summary>
    public static Dialect ForPlace(string format, Site? site, double? offsetSeconds, bool isDaily) =>
        new(format)
        {
            Site = site,
            StatedZone = ZoneAt(offsetSeconds / 3600),
            Stamp = name => isDaily ? null : StampOf(name),
            Meaning = Meaning,
        };

    public static Dialect ForPlaces(Dictionary<string, Dialect> places)
    {
        var first = places.Values.First();
        var rows = places.Select(place => new PlaceRows(
            place.Value,
            new Dictionary<string, string> { [PlaceColumn] = place.Key }
        ));
        return places.Count == 1 ? first : first with { Site = null, Places = [.. rows], Keys = [PlaceColumn] };
    }

    private static Stamp StampOf(string name)
    {
        var isFlux = Regex.IsMatch(name, "radiation|irradiance|precipitation|rain|snowfall");
        var isInstant = !isFlux || name.Contains("_instant", StringComparison.Ordinal);
        return isInstant ? Stamp.Instant : Stamp.End;
    }

    private static WeatherVariable? Meaning(string column) =>
        Key(column) switch
        {
            "temperature2m" or "temperature2mmean" => WeatherVariable.Temperature,
            "shortwaveradiation" or "shortwaveradiationsum" => WeatherVariable.Irradiance,
            "surfacepressure" => WeatherVariable.Pressure,
            var key => WindSpeed("^windspeed([0-9]{1,3})m(?:mean)?$", key),
        };
}
