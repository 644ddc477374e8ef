namespace Workbench.Tests;

/// <summary>Faults that only the calendar, the sun or the series' own past can show.</summary>
public class EvidenceTests
{
    private static readonly Weather Weather = Demo.Weather.InYearRange(2019, 2020);

    private static TimeSeries Observed(string name) => Demo.Series(name).InYearRange(2019, 2020);

    [Fact]
    public void Swapped_days_and_months_are_named_and_put_back()
    {
        var truth = Observed("wind");
        var swapped = TimeSeries.Of("wind", truth.Axis, truth.Unit, time =>
            truth[time.Day <= 12 ? Utc(time.Year, time.Day, time.Month, time.Hour) : time]
        );

        var check = swapped.CheckAgainst(Weather);

        Assert.NotEmpty(check.Faults);
        Assert.All(check.Faults, fault => Assert.Equal(FaultKind.SwappedDates, fault.Kind));
        Assert.Equal(truth.Values, check.Mended().Values);
    }

    [Fact]
    public void Irradiance_that_is_late_is_blamed_and_sound_pv_stays()
    {
        var late = Weather.From(
            SiteSet.Points(Weather.Sites[0]),
            [WeatherVariable.Irradiance, WeatherVariable.Temperature],
            (variable, site) => Weather.At(site, variable).Shift(TimeAxis.Hour)
        );

        var check = Observed("pv").CheckAgainst(late);

        Assert.DoesNotContain(check.Faults, fault => fault.Kind == FaultKind.ClockShift);
        Assert.Contains(check.Warnings, warning => warning.Contains("stamp"));
    }

    [Fact]
    public void A_copied_month_becomes_missing_and_its_original_stays()
    {
        var copy = new Fault(FaultKind.Copy, Utc(2019, 8), Utc(2019, 9), 31 * 24);

        var cleaned = Observed("load").With(copy).CheckAgainst(Weather, Demo.Calendar).Mended();

        Assert.Equal(0, cleaned.Between(copy.From, copy.Until).Coverage);
        Assert.Equal(1, cleaned.Between(Utc(2019), copy.From).Coverage);
    }

    [Fact]
    public void Zeros_for_exactly_one_local_day_are_stuck()
    {
        var midnight = Utc(2019, 6, 11, 22);
        var dark = Observed("pv").With(new Fault(FaultKind.Stuck, midnight, midnight.AddDays(1), 0));
        Assert.Equal(FaultKind.Stuck, Assert.Single(dark.CheckAgainst(Weather).Faults).Kind);
    }

    [Fact]
    public void Noise_gets_a_warning_in_a_check_and_in_a_fit()
    {
        var random = new Random(1);
        var noise = Observed("wind").Map(_ => 300 * random.NextDouble());
        var pipeline = Features.Of(Weather).MeanWindSpeed(100).Learn(new BoostedTrees { Trees = 2 });

        Assert.Contains("hardly follows", Assert.Single(noise.CheckAgainst(Weather).Warnings));
        Assert.Contains("hardly follows", Heard.During(() => pipeline.Fit(noise)));
    }

    [Fact]
    public void A_load_factor_is_no_load() => Assert.Equal(SeriesKind.Wind, SeriesKinds.Named("wind load factor"));

    [Fact]
    public void A_winter_alone_gives_nearly_the_whole_capacity_of_pv()
    {
        var pv = Demo.Pv.InYearRange(2019, 2020).ToMegawatts(1000);
        var ofAllSeasons = pv.EstimateCapacity(Weather).At(Utc(2020));

        var notices = Heard.During(() =>
        {
            var ofWinter = pv.Between(Utc(2019, 11), Utc(2020, 2)).EstimateCapacity(Weather).At(Utc(2020));
            Assert.InRange(ofWinter / ofAllSeasons, 0.75, 1.25);
        });
        Assert.Contains("may be far off", notices);
    }

    [Fact]
    public void Hours_between_the_nights_are_no_faulty_hours()
    {
        var lit = Observed("pv").With(new Fault(FaultKind.NightOutput, Utc(2019, 6), Utc(2019, 6, 11), 50));
        Assert.InRange(Assert.Single(lit.CheckAgainst(Weather).Faults).Hours, 50, 100);
    }

    [SkippableTheory]
    [InlineData("EE", 2016, 8)]
    [InlineData("EE", 2018, 2)]
    [InlineData("EE", 2018, 6)]
    [InlineData("GB", 2018, 3)]
    public void Real_copied_months_are_found(string code, int year, int month)
    {
        var country = Machine.Sample(code);
        var check = country.Load.CheckAgainst(country.HomeWeather, country.Calendar);
        Assert.True(double.IsNaN(check.Mended()[Utc(year, month, 15)]));
    }

    [SkippableFact]
    public void Britains_sources_join_at_new_year_and_belgiums_load_changes_its_shape()
    {
        var shift = Machine.Sample("GB").Check()["load"].Faults.First(fault => fault.Kind == FaultKind.LevelShift);
        Assert.Equal(Utc(2016), shift.Until);

        var changed = Machine.Sample("BE").Check()["load"].Faults.Where(fault => fault.Kind == FaultKind.ChangedShape);
        Assert.Contains(changed, fault => fault.From < Utc(2018, 5, 15) && fault.Until > Utc(2018, 5, 15));
    }
}
