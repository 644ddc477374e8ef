using static Workbench.Tests.Downloads;
using static Workbench.WeatherVariable;

namespace Workbench.Tests;

/// <summary>
/// Real downloads of operators and weather services, in the mirror. Each is read with no setting but the rows.
/// </summary>
public class RealDownloadTests
{
    [SkippableTheory]
    [InlineData("723170TYA.CSV", "GHI", 8760, "1980-04-01 05:00", "2003-10-01 04:00", 178.7903)]
    [InlineData("demanddata_2023.csv", "ND", 17520, "2023-01-01 00:00", "2023-12-31 23:30", 26051.75)]
    [InlineData("wind_specific_reportid.zip", "SYSTEM_WIDE_GEN", 48, "2025-03-11 18:00", "2025-03-13 17:00", 18820.89)]
    [InlineData("930-data-export.csv", "Total CAL Demand", 182, "2022-04-09 06:00", "2022-04-16 19:00", 26895.46)]
    [InlineData("test_read_psm3.csv", "GHI", 17520, "2017-01-01 07:00", "2018-01-01 06:30", 199.6406)]
    [InlineData("cams_radiation_1min_verbose.csv", "GHI", 4, "2020-06-01 12:00", "2020-06-01 12:03", 814.4895)]
    [InlineData("AZ Eastern-Rolling Hills.srw", "Speed at 80 m", 8760, "2001-01-01 07:00", "2002-01-01 06:00", 6.3162)]
    [InlineData("example/weather.csv", "wind_speed, 80", 8760, "2009-12-31 23:00", "2010-12-31 22:00", 6.375219)]
    [InlineData("_5_2a_2013_2014.json", "T2m", 10, "2013-01-01 00:00", "2013-01-01 09:00", 0.014)]
    public void A_series_has_its_steps_period_and_mean(
        string file,
        string column,
        int steps,
        string first,
        string last,
        double mean
    ) => AssertHolds(DataFile.ReadSeries(InMirror(file), column), steps, first, last, mean);

    [SkippableFact]
    public void One_station_of_synop_is_read_from_its_gzip()
    {
        var options = new ReadOptions { Where = Where("numer_sta", "07005") };
        var temperature = DataFile.ReadSeries(InMirror("synop.201501.csv.gz"), "t", options);
        AssertHolds(temperature, 247, "2015-01-01 00:00", "2015-01-31 21:00", 4.540891);
        Refused(() => DataFile.ReadSeries(InMirror("synop.201501.csv.gz"), "t"), "numer_sta", "Where");
    }

    [SkippableFact]
    public void Sarahs_instants_become_the_means_of_their_half_hours()
    {
        TimeSeries AtSite(Stamp? stamp)
        {
            var weather = DataFile.ReadWeather(InMirror("SARAH-SIS.nc"), new() { Stamp = stamp });
            return weather.At(weather.Sites.Single(site => site.Name == "50, 6"), Irradiance);
        }

        var instants = AtSite(Stamp.Start);
        AssertHolds(instants, 47, "2015-01-01 00:00", "2015-01-01 23:30", 34.17021);
        var noon = Utc(2015, hour: 12);
        Assert.Equal((instants[noon] + instants[noon.AddMinutes(30)]) / 2, AtSite(stamp: null)[noon]);
    }

    [SkippableFact]
    public void A_typical_year_can_be_put_in_one_year()
    {
        var path = InMirror("723170TYA.CSV");
        Assert.Contains("typical year", Heard.During(() => DataFile.ReadWeather(path)));
        var weather = DataFile.ReadWeather(path, new() { Year = 2021 });
        Assert.Equal(new TimeAxis(Utc(2021, hour: 5), TimeAxis.Hour, 8760), weather.Axis);
        Assert.Equal(178.7903, weather.Mean(Irradiance).Mean(), 1e-3);
    }

    [SkippableFact]
    public void Canadas_register_is_a_fleet()
    {
        var fleet = Fleet.From(DataFile.ReadTable(InMirror("Wind_Turbine_Database_FGP.xlsx")), cutOut: 25);
        Assert.Equal(6709, fleet.Farms.Sum(farm => farm.Count));
        Assert.InRange(fleet.Megawatts, 13_000, 14_000);
    }

    [SkippableFact]
    public void Eurostats_regions_are_read_from_their_projection()
    {
        var path = InMirror("NUTS_RG_20M_2021_3035.shp.zip");
        var hungary = DataFile.ReadOutline(path, new() { Where = Where("NUTS_ID", "HU") });
        Assert.True(hungary.Contains(47.5, 19.04));
        Assert.False(hungary.Contains(48.21, 16.37));

        var all = DataFile.ReadOutline(path);
        Assert.True(all.Contains(48.21, 16.37) && all.Contains(-21.1, 55.5));
    }

    private static void AssertHolds(TimeSeries series, int steps, string first, string last, double mean)
    {
        var filled = Enumerable.Range(0, series.Axis.Count).Where(step => !double.IsNaN(series[step])).ToList();
        Assert.Equal(
            (steps, first, last),
            (filled.Count, Names.Time(series.Axis[filled[0]]), Names.Time(series.Axis[filled[^1]]))
        );
        Assert.Equal(mean, series.Mean(), 2e-6 * mean + 5e-5);
    }

    private static string InMirror(string end)
    {
        var files = Directory.Exists(Machine.Mirror)
            ? Directory.GetFiles(Machine.Mirror, "*", SearchOption.AllDirectories)
            : [];
        var path = Array.Find(files, file => file.Replace('\\', '/').EndsWith(end, StringComparison.Ordinal));
        Machine.Needs(path is not null, $"{end} in the mirror");
        return path!;
    }
}
