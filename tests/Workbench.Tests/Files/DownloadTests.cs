using System.Globalization;

namespace Workbench.Tests;

/// <summary>Real downloads, against what xarray, ecCodes and pandas read from them. They lie in the mirror, outside the catalog.</summary>
public class DownloadTests
{
    [SkippableFact]
    public void Every_download_gives_its_expected_values() =>
        Assert.Empty(
            Rows(Listing("format_expected.tsv"), '\t')
                .GroupBy(row => row["file"])
                .SelectMany(rows =>
                {
                    var variables = Inspection.Of(InMirror(rows.Key), new()).Variables;
                    // The reference gives a 360-day year its own dates, and we spread it over the real year.
                    return rows.Select(row =>
                            (Row: row, Found: variables.SingleOrDefault(variable => variable.Source == row["variable"]))
                        )
                        .Where(one =>
                            one.Found is not { } found
                            || (found.Steps, found.Missing, found.First)
                                != (
                                    (int)one.Row.Number("steps"),
                                    (long)one.Row.Number("missing"),
                                    Time(one.Row["first_utc"])
                                )
                            || (found.Last != Time(one.Row["last_utc"]) && !one.Row["note"].Contains("360_day"))
                            || (
                                found.StoredMean is { } mean
                                    ? !(Math.Abs(mean - one.Row.Number("mean")) <= 2e-6 * Math.Abs(mean) + 1e-9)
                                    : one.Row["mean"].Length > 0
                            )
                        )
                        .Select(one =>
                            $"{one.Row["variable"]} {one.Row["steps"]} {one.Row["missing"]} {one.Row["mean"]}: {one.Found}"
                        );
                })
        );

    [SkippableFact]
    public void Every_grid_has_its_spot_value_at_the_right_place_and_time() =>
        Assert.All(
            Rows(Listing("format_expected.tsv"), '\t')
                .Where(row =>
                    row["grid_shape"].Contains('=') && row["spot_value"].Length > 0 && !row["note"].Contains("360_day")
                ),
            row =>
            {
                var field = ((GridFile)FileFormats.Open(InMirror(row["file"]), new())).Fields.Single(one =>
                    one.Name == row["variable"].Split(':')[^1]
                );
                var place = field
                    .Places.All.Index()
                    .First(one =>
                        Math.Abs(one.Item.Latitude - row.Number("spot_lat"))
                            + Math.Abs(Math.IEEERemainder(one.Item.Longitude - row.Number("spot_lon"), 360))
                        < 1e-3
                    )
                    .Index;
                var value = field.Read(
                    Time(row["spot_time_utc"]) is { } time ? Array.IndexOf(field.Times, time) : 0,
                    1,
                    [place]
                )[0][0];
                Assert.Equal(row.Number("spot_value"), value, 2e-6 * Math.Abs(value) + 1e-9);
            }
        );

    [SkippableTheory]
    [InlineData("smard-csv", "Netzlast [MWh] Originalauflösungen", "2024-07-27T13:45Z", 4 * 11594)]
    [InlineData("entsoe-csv-old-load", "Actual Total Load", "2021-07-28T00:00Z", 6918)]
    [InlineData("entsoe-csv-old-generation", "Biomass", "2022-06-03T01:00Z", 427)]
    [InlineData("entsoe-csv-new-generation", "Biomass", "2026-05-10T11:30Z", 3917.48)]
    [InlineData("entsoe-xml-A75", "Fossil Gas", "2025-10-23T05:00Z", 14.6)]
    [InlineData("mavir-xlsx", "Bruttó rendszerterhelés becslés (dayahead)", "2026-07-31T12:30Z", 5133.72)]
    [InlineData("terna-xlsx", "Total Load", "2025-08-04T08:00Z", 38834)]
    [InlineData("opsd-csv", "DE_load_actual_entsoe_transparency", "2018-07-28T13:00Z", 53062)]
    [InlineData("nasa-power", "ALLSKY_SFC_SW_DWN", "2025-06-04T17:00Z", 0.19e6 / 3600)]
    [InlineData("pvgis-hourly", "G(i)", "2019-08-30T10:00Z", 932.18)]
    [InlineData("renewables-ninja", "electricity", "2014-07-28T01:00Z", 0.137e-3)]
    public void Series_need_no_setting_and_come_in_our_units_at_their_intervals_start(
        string kind,
        string column,
        string time,
        double expected
    ) => Assert.Equal(expected, DataFile.ReadSeries(Kind(kind), column)[Time(time)!.Value], 1e-6 * expected);

    [SkippableFact]
    public void Esios_asks_for_the_one_thing_that_it_does_not_say()
    {
        var path = Kind("esios-csv");
        Refused(() => DataFile.ReadSeries(path, "10027"), "no unit", "Set Unit");
        Assert.Equal(
            32267.95,
            DataFile.ReadSeries(path, "Demanda programada P48 total", new() { Unit = "MWh" })[Utc(2023, 1, 18, 15)],
            1e-6
        );
    }

    [SkippableTheory]
    [InlineData("era5-old-cds", "irradiance pressure temperature wind-u-10 wind-u-100 wind-v-10 wind-v-100")]
    [InlineData("era5-cfgrib-netcdf", "wind-u-10 wind-u-100 wind-v-10 wind-v-100")]
    [InlineData("era5-land-grib", "irradiance temperature")]
    [InlineData("era5-land-new-cds", "irradiance")]
    [InlineData("cordex-daily", "temperature")]
    [InlineData("cmip6-daily-noleap", "temperature")]
    [InlineData("atlite-cutout", "irradiance temperature wind-speed-100")]
    [InlineData("open-meteo", "temperature")]
    [InlineData("nasa-power", "irradiance temperature wind-speed-2")]
    [InlineData("pvgis-hourly", "temperature wind-speed-10")]
    public void Weather_is_recognised_and_plausible(string kind, string variables)
    {
        var weather = DataFile.ReadWeather(Kind(kind));
        Assert.Equal(
            variables.Split(' '),
            weather.Variables.Select(variable => variable.Name).Order(StringComparer.Ordinal)
        );
        Assert.All(weather.Variables, variable => Assert.InRange(
                weather.Field(variable).SelectMany(values => values).Where(float.IsFinite).Average(),
                variable.Unit == Unit.WattsPerSquareMetre ? 80
                    : variable.Unit == Unit.Pascal ? 9e4
                    : -15,
                variable.Unit == Unit.WattsPerSquareMetre ? 350
                    : variable.Unit == Unit.Pascal ? 11e4
                    : 30
            ));
    }

    [SkippableFact]
    public void Merra_2s_daily_files_read_as_one()
    {
        var weather = DataFile.ReadWeather(Path.GetDirectoryName(Kind("merra2-rad"))!);
        Assert.Equal(new TimeAxis(Utc(2020), TimeAxis.Hour, 48), weather.Axis);
        Assert.Equal([2, 10, 50], weather.WindHeights);
        Assert.Equal(
            456,
            weather.At(weather.Sites.Single(site => site.Name == "42.5, -107.5"), WeatherVariable.Irradiance)[
                Utc(2020, 1, 2, 19)
            ],
            1e-3
        );
    }

    [SkippableFact]
    public void Monthly_means_are_not_taken_for_hourly_weather()
    {
        var path = Kind("era5-old-cds-expver");
        Refused(() => DataFile.ReadWeather(path), "regular step of a day or less");
    }

    private static DateTime? Time(string text) =>
        text.Length == 0 ? null : DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);

    private static string Listing(string name)
    {
        var path = Machine.ReferenceFile(name);
        Machine.Needs(
            Rows(path, '\t').TrueForAll(row => File.Exists(InMirror(row["file"]))),
            $"the downloads of {name} in the mirror"
        );
        return path;
    }

    private static string InMirror(string file) => Path.Combine(Machine.Mirror, file);

    private static string Kind(string kind) =>
        InMirror(Rows(Listing("format_samples.tsv"), '\t').First(row => row["kind"] == kind)["file"]);
}
