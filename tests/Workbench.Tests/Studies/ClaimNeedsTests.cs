namespace Workbench.Tests;

/// <summary>A claim is judged on what its estimate was computed from. The data is made up, and not labelled so.</summary>
public class ClaimNeedsTests
{
    private static readonly Provenance Measured = new(new Source("measured", "a test"));
    private static readonly Area Here = new(new(1, "here", "UTC"), DataKind.Sample, Measured);
    private static readonly Weather Weather = Demo.Weather.InYearRange(2019, 2021).CreditedTo(Measured);
    private static readonly TimeSeries Wind = Demo.Wind.InYearRange(2019, 2021).CreditedTo(Measured);
    private static readonly TimeSeries Pv = Demo.Pv.InYearRange(2019, 2021).CreditedTo(Measured);
    private static readonly Pipeline Trees = Features
        .Of(Weather)
        .MeanWindSpeed(100)
        .Learn(new BoostedTrees { Trees = 40 });

    private static TimeSeries Noise()
    {
        var random = new Random(1);
        return Wind.Map(_ => random.NextDouble());
    }

    private static ClaimEntry Own(Estimate estimate, ClaimNeeds needs = ClaimNeeds.None) =>
        new Results(Here).Claim("It is so", estimate, "> -1e9", needs).Entry;

    private static Estimate MeanOf(TimeSeries series) =>
        Estimate.OverYears(series.Years(), year => series.InYears(year).Mean());

    private static void AssertUntested(ClaimEntry claim, string reason)
    {
        Assert.Equal(ClaimOutcome.Untested, claim.Outcome);
        Assert.Contains(reason, claim.Reason);
        Assert.NotNull(claim.Estimate);
        Assert.Contains(claim.Numbers(), claim.ToLine());
    }

    public static TheoryData<string> Ways => ["score", "any", "years", "hindcast", "sample", "fit", "saved", "scaled"];

    private static Estimate Via(string way, TimeSeries target)
    {
        TimeSeries Saved()
        {
            var path = Machine.NewPath("model");
            Trees.Fit(target).Save(path);
            return FittedModel.Load(path).Simulate(Weather);
        }

        return way switch
        {
            "score" => Trees.CrossValidateByYear(target).Estimate(score => score.VarianceRatio),
            "any" => Trees.CrossValidateByYear(target).EstimateAny(weeks => weeks.Modelled.Mean()),
            "years" => Estimate.OverYears([2019, 2020], year =>
                new Comparison(target.InYears(year), Wind * 0.9).Score().Rmse
            ),
            "hindcast" => new Dunkelflaute(Pv, Trees.Hindcast(target)).Hours(0.5).Estimate(0.5),
            "sample" => MeanOf(Trees.CrossValidateUncertainty(target).Sample(seed: 0)),
            "fit" => MeanOf(Trees.Fit(target).Simulate(Weather)),
            "saved" => MeanOf(Saved()),
            _ => MeanOf(Wind.AsScaledModel().CrossValidateByYear(target).Modelled),
        };
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_model_of_noise_gives_no_outcome_and_a_good_one_does(string way)
    {
        AssertUntested(Own(Via(way, Noise())), "r ≥ 0.7");
        Assert.Equal(ClaimOutcome.Holds, Own(Via(way, Wind)).Outcome);
    }

    [Fact]
    public void A_rival_that_is_worse_than_a_constant_spoils_only_the_claims_against_it()
    {
        var all = new Comparison(
            Wind,
            (Wind * 0.9).Named("ours"),
            (Wind * 0.8).Named("fair"),
            (Wind * 0.01).Named("poor")
        );

        AssertUntested(Own(all.EstimateRatio(score => score.Rmse, "ours", over: "poor")), "'poor' has r = 1.00");
        Assert.Equal(ClaimOutcome.Holds, Own(all.EstimateRatio(score => score.Rmse, "ours", over: "fair")).Outcome);
    }

    [Fact]
    public void A_stand_in_is_named_until_it_is_scored()
    {
        var physical = new PvArray().Simulate(Weather);

        Assert.Contains("the physical PV chain", Own(MeanOf(physical)).Reason);
        Assert.DoesNotContain("stand-in", Own(MeanOf(physical.ScoredBy(new(Pv, physical)))).Reason);
        AssertUntested(Own(MeanOf(physical.ScoredBy(new(Noise(), physical)))), "r ≥ 0.7");
    }

    [Fact]
    public void A_thinned_method_does_not_speak_for_the_paper()
    {
        var swing = Trees.Thinned(7).CrossValidateByYear(Wind).Estimate(score => score.VarianceRatio);

        AssertUntested(new Results(Here, "mayer-2023").Test("mayer.underdispersed", swing).Entry, "one step in 7");
        Assert.Equal(ClaimOutcome.Holds, Own(swing).Outcome);
    }

    [Fact]
    public void A_physical_rival_needs_the_real_farms()
    {
        var batch = new TurbineBatch(Turbine.FromRating("2 MW", 2000, 90, cutOut: 25), HubHeight: 100, Count: 100);
        ClaimEntry Against(IEnumerable<WindFarm> farms)
        {
            var physical = new WindChain(new(farms)).SimulateCapacityFactor(Weather).AsScaledModel();
            var folds = new ModelSet { ["trees"] = Trees, ["physical"] = physical }.CrossValidateByYear(Wind);
            return Own(folds.EstimateRatio(score => score.Rmse, "trees", over: "physical"));
        }

        AssertUntested(Against(batch.SpreadOver(Weather.Sites)), "real farms");
        Assert.Equal(
            ClaimOutcome.Holds,
            Against(batch.SpreadOver(Weather.Sites.ToDictionary(site => site, _ => 1.0))).Outcome
        );
    }

    [Fact]
    public void Hours_below_a_level_need_a_published_capacity_and_hourly_values()
    {
        var output = Wind.ToMegawatts(325);
        var estimated = output.ToCapacityFactor(output.EstimateCapacity(Weather));
        var day = TimeSpan.FromDays(1);
        static Estimate Calms(TimeSeries wind) => new Dunkelflaute(wind).Hours(0.1).Estimate(0.1);

        AssertUntested(Own(Calms(estimated)), "published capacities");
        AssertUntested(Own(Calms(Wind.Resample(day).Resample(TimeAxis.Hour))), "hourly or finer");
        AssertUntested(Own(MeanOf(estimated), ClaimNeeds.PublishedCapacities), "published capacities");
        Assert.Equal(ClaimOutcome.Holds, Own(MeanOf(estimated)).Outcome);
        Assert.Equal(ClaimOutcome.Holds, Own(Calms(Wind)).Outcome);
    }

    [Theory]
    [InlineData(378, 58, true)]
    [InlineData(20, 5, false)]
    [InlineData(40, 40, false)]
    public void A_reduced_set_needs_thirty_points_and_not_all(int all, int kept, bool isTested)
    {
        var estimate = new Estimate(0.9, 0.8, 0.95, "given").Crediting(
            Measured.With(new TrainingSites(all), new TrainingSites(kept))
        );
        var claim = new Results(Here, "baumgartner-2020").Test("baumgartner.largest-helps", estimate);
        Assert.Equal(isTested ? ClaimOutcome.Holds : ClaimOutcome.Untested, claim.Outcome);
    }

    [Fact]
    public void An_interval_spans_its_readings_and_the_details_show_each()
    {
        var readings = new Dictionary<string, Estimate>
        {
            ["as modelled"] = new(0.62, 0.61, 0.63, "given"),
            ["scaled to Table 1"] = new(0.6, 0.58, 0.62, "given"),
        };

        var claim = new Results(Here, "mayer-2023").Test("mayer.ceiling", Estimate.OverReadings(readings, one => one));

        Assert.Equal((ClaimOutcome.Unclear, "0.620 (0.580 to 0.630)"), (claim.Outcome, claim.Entry.Numbers()));
        Assert.Contains("scaled to Table 1: 0.600 (0.580 to 0.620)", Views.Render(claim));
        Assert.Contains("lacks: observed years", claim.Entry.Reason);
    }

    [Fact]
    public void A_chance_level_stands_beside_the_estimate_and_is_saved()
    {
        var results = new Results(Here, "mayer-2023");
        var claim = results.Test("mayer.low-load", new Estimate(0.64, 0.6, 0.7, "given").WithChance(0.66));
        var folder = Machine.NewFolder();
        results.Save(folder);

        Assert.Contains("chance gives 0.660", $"{claim}");
        Assert.Contains("meets the condition too", Views.Render(claim));
        Assert.Equal(0.66, ClaimEntry.ReadFrom(folder).Single(saved => saved.Id == "mayer.low-load").Chance!.Value);
    }

    [Fact]
    public void An_absolute_error_has_no_interval_below_zero() =>
        Assert.Equal(0, Estimate.OverYears([1, 2, 3], year => year * year).AtLeast(0).Low);
}
