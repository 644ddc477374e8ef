namespace Workbench.Tests;

/// <summary>The profiles of the Netherlands, whose forty years come from five cells and Renewables.ninja together.</summary>
public class ProfilesTests
{
    private static readonly Lazy<Profiles> Dutch = new(() =>
        Profiles.Of(Machine.Sample("NL"), new() { Years = new(1980, 2019) })
    );

    private static Profiles Netherlands
    {
        get
        {
            Machine.NeedsSampleData();
            return Dutch.Value;
        }
    }

    [SkippableFact]
    public void Every_series_has_every_hour_and_pv_is_dark_at_night()
    {
        var sample = Netherlands.Sample(1);

        Assert.Equal(["wind", "pv", "load", "wind-offshore"], sample.Select(series => series.Name));
        Assert.All(sample, series => Assert.Equal((TimeAxis.Hourly(1980, 2019), 1.0), (series.Axis, series.Coverage)));
        Assert.All(["wind", "pv", "load"], name => Assert.InRange(Netherlands.Validation(name).Score().R, 0.9, 1));
        Assert.Equal(0, sample.Pv.Where(Of(sample.Pv.Axis, Unit.Ratio, time => time.Hour == 23 ? 1 : 0)).Quantile(1));
        Assert.Equal(Netherlands.Area.Load.InYears(2018).Mean(), Netherlands.Observed.Load.InYears(2016).Mean(), 1e-6);
    }

    [SkippableFact]
    public void Samples_have_the_calms_that_the_best_estimate_lacks()
    {
        var realism = Netherlands.Realism(samples: 3);
        var calms = realism.RowNames[0];

        Assert.InRange(realism[calms, "Samples / observed"], 0.75, 1.3);
        Assert.InRange(realism[calms, "Best estimate / observed"], 0, 0.7);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public void Extremes_of_a_best_estimate_get_a_notice_and_those_of_a_sample_none()
    {
        Action<ProfileSet>[] counts =
        [
            set => new Dunkelflaute(set.Wind, set.Pv).TotalHours(0.05),
            set => Droughts.Unbroken(set.Wind, 0.05),
            set => set.Wind.HoursBelow(0.05),
            set => new PowerSystem(set.Load, [new Profiled("wind", 1000, set.Wind)]).Run(),
        ];
        var estimate = Netherlands.Expected.Between(Utc(1990), Utc(1991));
        var sample = Netherlands.Sample(1).Between(Utc(1990), Utc(1991));

        Assert.All(counts, count => Assert.Contains("best estimate", Heard.During(() => count(estimate))));
        Assert.All(counts, count => Assert.Empty(Heard.During(() => count(sample))));
    }

    [SkippableFact]
    public void A_ranking_names_the_hardest_and_the_median_year_and_how_many_years_it_takes()
    {
        var ranking = Netherlands.RankYears(
            new("Its own number", year => year.Wind.Axis.Start.Year),
            samples: 1,
            firstMonth: 7
        );

        Assert.Equal((2018, 1999), (ranking.Hardest, ranking.Typical));
        Assert.Equal(10, ranking.ReturnPeriod(2015));

        // The numbers scatter by 11.40, and Student's t is 2.074 for 23 years and 2.080 for 22.
        Assert.Equal(23, ranking.YearsNeeded(margin: 5));
        Assert.Contains("best estimate", Heard.During(() => Netherlands.RankYears(samples: 0)));
    }

    [SkippableFact]
    public void A_warmer_climate_lowers_the_winters_load_and_leaves_the_wind()
    {
        var warmer = Netherlands.Warmer(2).Expected;
        var detrended = Netherlands.WithoutWarming().Expected;
        double Change(ProfileSet changed, int year) =>
            (changed.Load - Netherlands.Expected.Load).InYears(year).InMonths(1, 2).Mean();

        Assert.Equal(Netherlands.Expected.Wind.Values, warmer.Wind.Values);
        Assert.InRange(Change(warmer, 1985), -1000, -10);
        Assert.InRange(Change(detrended, 1985), Change(warmer, 1985), 10 * Change(detrended, 2019));
    }

    [SkippableFact]
    public void A_modelled_series_stands_in_for_the_weather()
    {
        var dutch = Netherlands.Area.Weather;
        var ninja = WeatherVariable.Modelled("wind");
        var folder = Machine.NewFolder();
        dutch.InYearRange(2010, 2018).Mean(ninja).Save(Path.Combine(folder, "ninja.csv"));
        Netherlands.Observed.InYears(2017, 2018).Save(Path.Combine(folder, "observed.csv"));
        File.WriteAllText(
            Path.Combine(folder, "area.json"),
            """
            {
              "version": 1, "name": "mine", "timeZone": "Europe/Amsterdam",
              "weather": {
                "sites": [{ "name": "middle", "latitude": 52.2, "longitude": 5.5 }],
                "modelled": { "wind": { "file": "ninja.csv" } }
              },
              "series": {
                "wind": { "parts": [{ "file": "observed.csv", "column": "wind" }] },
                "load": { "parts": [{ "file": "observed.csv", "column": "load" }] }
              }
            }
            """
        );

        Profiles? profiles = null;
        var notices = Heard.During(() => profiles = Profiles.Of(Catalog.Open(Path.Combine(folder, "area.json"))));

        Assert.Contains("no temperature, so load is left out", notices);
        Assert.Equal(
            (TimeAxis.Hourly(2010, 2018), 1.0),
            (profiles!.Expected.Wind.Axis, profiles.Expected.Wind.Coverage)
        );
        Assert.InRange(profiles.Validation("wind").Score().R, 0.93, 1);
        Refused(() => profiles.Area.WithWeatherFor(new(1980, 2018)), "2010 to 2018", "longWeather");
    }
}
