namespace Workbench.Tests;

/// <summary>Faults that are put into synthetic series. <see cref="CountryCheckTests"/> has real ones.</summary>
public class CheckTests
{
    private static readonly Weather Weather = Demo.Weather.Years(2019, 2020);

    private static TimeSeries Observed(string name) => Demo.Series(name).InYears(2019, 2020);

    private static SeriesCheck Check(TimeSeries series) => series.CheckAgainst(Weather, Demo.Calendar);

    [Theory]
    [InlineData("wind")]
    [InlineData("pv")]
    [InlineData("load")]
    public void A_clean_series_has_no_fault_and_stays_as_it_is(string name)
    {
        var check = Check(Observed(name));
        Assert.Empty(check.Faults);
        Assert.Same(check.Series, check.Clean());
        Assert.Equal(SeriesKinds.Of(check.Series), SeriesKinds.Of(check.Series.Named("value")));
    }

    [Theory]
    [InlineData("wind", FaultKind.LevelShift, 40 * 24, 0.1)]
    [InlineData("load", FaultKind.LevelShift, 60 * 24, 1.3)]
    [InlineData("pv", FaultKind.ClockShift, 90 * 24, 1)]
    [InlineData("load", FaultKind.ClockShift, 90 * 24, -2)]
    [InlineData("load", FaultKind.Spike, 1, 3000)]
    [InlineData("wind", FaultKind.Stuck, 72, 120)]
    [InlineData("pv", FaultKind.Stuck, 96, 0)]
    [InlineData("pv", FaultKind.NightOutput, 240, 50)]
    public void A_fault_is_found_with_its_dates_and_size_and_is_mended(
        string name,
        FaultKind kind,
        int hours,
        double size
    )
    {
        var from = Utc(2019, 5, 6, 22);
        var planted = new Fault(kind, from, from.AddHours(hours), size);
        var truth = Observed(name);
        var faulty = truth.With(planted);

        var check = Check(faulty);

        var found = Assert.Single(check.Faults);
        Assert.Equal(kind, found.Kind);
        Assert.True(found.HasDatesOf(planted), $"{found}");
        Assert.Equal(size, found.Size, 0.2 * Math.Abs(size));

        TimeSeries cleaned = null!;
        Assert.Contains(Mending.Remedy(found), Heard.During(() => cleaned = check.Clean()));
        Assert.InRange((cleaned - truth).Abs().Mean(), 0, 0.3 * (faulty - truth).Abs().Mean());
        Assert.Equal(truth.InYears(2020).Values, cleaned.InYears(2020).Values);
    }

    [Fact]
    public void Quarter_hours_are_mended_in_their_own_step()
    {
        var truth = Observed("pv").Resample(TimeSpan.FromMinutes(15));
        var late = truth.With(new Fault(FaultKind.ClockShift, Utc(2019, 4), Utc(2019, 10), 1));
        var cleaned = Check(late).Clean();
        Assert.Equal(truth.Axis, cleaned.Axis);
        Assert.Equal(0, (cleaned - truth).Abs().Quantile(1));
    }

    [Fact]
    public void A_jump_that_the_known_capacity_explains_is_no_fault()
    {
        var opening = Utc(2020, 3);
        var capacity = new Capacity([(Utc(2019), 325), (opening, 975)]).Stepped();
        var grown = Observed("wind").With(new Fault(FaultKind.LevelShift, opening, Utc(2021), 3));
        Assert.NotEmpty(grown.CheckAgainst(Weather).Faults);
        Assert.Empty(grown.CheckAgainst(Weather, capacity: capacity).Faults);
    }

    [Fact]
    public void A_fit_tells_of_faults_until_they_are_cleaned()
    {
        var faulty = Observed("wind").With(new Fault(FaultKind.LevelShift, Utc(2019, 2, 3), Utc(2019, 4), 0.1));
        var pipeline = Features.Of(Weather).MeanWindSpeed(100).Learn(new BoostedTrees { Trees = 2 });
        Assert.Contains("1 × level shift", Heard.During(() => pipeline.Fit(faulty)));

        var cleaned = Check(faulty).Clean();
        Assert.DoesNotContain("faults", Heard.During(() => pipeline.Fit(cleaned)));
    }

    [Fact]
    public void What_cannot_be_checked_says_why()
    {
        Refused(() => Check(Observed("wind").Between(Utc(2019), Utc(2019, 2))), "31 days");
        Refused(() => Check(Observed("wind").Resample(TimeSpan.FromDays(1))), "needs hours");
        Refused(
            () => Observed("pv").CheckAgainst(Weather.WithWindAt(100).Keep(WeatherVariable.Temperature)),
            "irradiance"
        );
        Refused(() => Observed("load").EstimateCapacity(Weather), "load");
    }

    [Fact]
    public void An_estimated_capacity_follows_growth_and_breaks_but_not_a_windy_month()
    {
        var growth = new Capacity([(Utc(2019), 1000), (Utc(2021), 1500)]);
        var output = Demo
            .Wind.InYears(2019, 2020)
            .ToMegawatts(growth)
            .With(new Fault(FaultKind.LevelShift, Utc(2019, 6), Utc(2019, 9), 0.2))
            .With(new Fault(FaultKind.LevelShift, Utc(2020, 6), Utc(2020, 7), 1.15));

        var estimate = output.EstimateCapacity(Weather);

        double Relative(DateTime time) =>
            estimate.At(time) / growth.At(time) / (estimate.At(Utc(2020)) / growth.At(Utc(2020)));
        Assert.All([Utc(2019, 2), Utc(2020, 6, 15), Utc(2020, 12)], time => Assert.Equal(1, Relative(time), 0.06));
        Assert.Equal(0.2, Relative(Utc(2019, 7, 15)), 0.03);
        Assert.True(estimate.IsEstimate && !growth.IsEstimate);
        Assert.Contains(Capacity.EstimateMark, output.ToCapacityFactor(estimate).Provenance.Sources);
    }
}
