using System.Globalization;
using System.Text.Json;

namespace Workbench;

/// <summary>
/// Files like those that a user downloads, made from a built-in area, with an area file that reads them.
/// </summary>
/// <remarks>They are the weather of three places, and an operator's export as a German spreadsheet saves it.</remarks>
public sealed class ExampleDownloads
{
    private const int YearCount = 3;

    // Where each place stands in the list of the weather's sites, which runs from south to north.
    private static readonly Dictionary<string, double> Positions = new()
    {
        ["south"] = 0.15,
        ["middle"] = 0.5,
        ["north"] = 0.85,
    };

    private readonly Area _area;
    private readonly Weather _weather;
    private readonly Dictionary<string, Site> _places;
    private readonly WeatherVariable[] _variables;

    private ExampleDownloads(Area area)
    {
        _area = area;
        _weather = area.Weather.LastYears(YearCount);
        _places = Positions.ToDictionary(
            place => place.Key,
            place => _weather.Sites[(int)(place.Value * _weather.Sites.Count)]
        );
        var wind = WeatherVariable.WindSpeed(_weather.NearestWindHeight(100));
        _variables = [wind, WeatherVariable.Temperature, WeatherVariable.Irradiance];
        Folder = Directory.CreateTempSubdirectory("my-country-").FullName;
    }

    /// <summary>The temporary folder that holds the files.</summary>
    public string Folder { get; }

    /// <summary>The path of the operator's export, with wind, PV and load in local time.</summary>
    public string OperatorFile => Path.Combine(Folder, "operator.csv");

    /// <summary>The path of the area file.</summary>
    public string AreaFile => Path.Combine(Folder, "my-country.json");

    internal Provenance Provenance => _area.Provenance;

    /// <summary>Writes the files from the last three years of an area that has weather, wind, PV and load.</summary>
    public static ExampleDownloads MadeFrom(Area area)
    {
        var example = new ExampleDownloads(area);
        example.WriteWeather();
        File.WriteAllLines(example.OperatorFile, example.ExportLines());
        File.WriteAllText(example.AreaFile, example.AreaText());
        return example;
    }

    /// <summary>The first lines of the operator's export.</summary>
    public override string ToString() => string.Join('\n', File.ReadLines(OperatorFile).Take(6));

    private static string GermanNumber(double value) =>
        double.IsNaN(value) ? "-" : value.ToString("0.0", CultureInfo.InvariantCulture).Replace('.', ',');

    private static string SiteEntry(string name, Site site) =>
        $$"""{ "name": "{{name}}", "latitude": {{site.Latitude}}, "longitude": {{site.Longitude}} }""";

    private static string SourceEntry(Source source)
    {
        static string Quoted(string text) => JsonSerializer.Serialize(text, Json.Options);

        var terms = source.IsNonCommercial ? """, "isNonCommercial": true""" : "";
        return $$"""{ "name": {{Quoted(source.Name)}}, "credit": {{Quoted(source.Credit)}}{{terms}} }""";
    }

    private void WriteWeather()
    {
        foreach (var (name, site) in _places)
        {
            var columns = _variables.Select(variable => _weather.At(site, variable).Named(variable.Name));
            columns.Save(Path.Combine(Folder, $"{name}.csv"));
        }
    }

    private IEnumerable<string> ExportLines()
    {
        yield return "Erzeugung und Verbrauch";
        yield return "";
        yield return "Zeit;Wind [MW];Solar [MW];Last [MW]";

        TimeSeries[] columns = [_area.Series("wind"), _area.Series("pv"), _area.Load];
        for (var step = 0; step < _weather.Axis.Count; step++)
        {
            var time = _weather.Axis[step];
            var stamp = _area.Calendar.ToLocal(time).ToString("dd.MM.yyyy HH:mm", CultureInfo.InvariantCulture);
            yield return string.Join(';', columns.Select(series => GermanNumber(series[time])).Prepend(stamp));
        }
    }

    private string AreaText()
    {
        const string NextEntry = ",\n      ";
        var sites = _places.Select(place => SiteEntry(place.Key, place.Value));
        var variables = _variables.Select(variable =>
            $$"""
                "{{variable.Name}}": { "file": "{site}.csv", "column": "{{variable.Name}}" }
                """
        );
        return $$"""
            {
              "version": 1,
              "name": "my-country",
              "timeZone": "{{_area.Calendar.TimeZone}}",
              "country": "{{_area.Calendar.Country}}",
              "synthetic": {{(_area.Provenance.IsSynthetic ? "true" : "false")}},
              "sample": {{(_area.Data == DataKind.Sample ? "true" : "false")}},
              "sources": [
                {{string.Join(",\n    ", _area.Provenance.Sources.Select(SourceEntry))}}
              ],
              "weather": {
                "sites": [
                  {{string.Join(NextEntry, sites)}}
                ],
                "variables": {
                  {{string.Join(NextEntry, variables)}}
                }
              },
              "series": {
                "load": {
                  "parts": [{{Part("Last")}}]
                },
                "wind": {
                  "parts": [{{Part("Wind")}}],
                  "capacity": { "points": { {{NewYearCapacities("wind")}} } }
                },
                "pv": {
                  "parts": [{{Part("Solar")}}],
                  "capacity": { "points": { {{NewYearCapacities("pv")}} } }
                }
              }
            }
            """;
    }

    private string Part(string column)
    {
        var zone = _area.Calendar.TimeZone;
        var read = $$"""{ "timeZone": "{{zone}}", "stamp": "start" }""";
        return $$"""{ "file": "operator.csv", "column": "{{column}}", "read": {{read}} }""";
    }

    private string NewYearCapacities(string name)
    {
        var capacity = _area.Capacity(name);
        var years = _weather.Axis.Years.Append(_weather.Axis.Years[^1] + 1);
        return string.Join(", ", years.Select(year => $"\"{year}-01-01\": {capacity.At(TimeAxis.NewYear(year)):0}"));
    }
}
