using System.Text.Json.Nodes;

namespace Workbench.Tests;

public class ClaimTests
{
    private static readonly Area Real = new(new(1, "here", "UTC"), DataKind.Sample, Provenance.None);

    [Theory]
    [InlineData("< 1", 0.8, 0.99, ClaimOutcome.Holds)]
    [InlineData("< 1", 0.8, 1, ClaimOutcome.Unclear)]
    [InlineData("< 1", 1, 1.2, ClaimOutcome.Fails)]
    [InlineData("<= 1", 1, 1.2, ClaimOutcome.Unclear)]
    [InlineData("≥ 0.74", 0.74, 0.8, ClaimOutcome.Holds)]
    [InlineData(">-1", -3, -2, ClaimOutcome.Fails)]
    [InlineData("0.9 to 1.1", 0.95, 1.05, ClaimOutcome.Holds)]
    [InlineData("0.9 to 1.1", 0.5, 1.5, ClaimOutcome.Unclear)]
    [InlineData("0.9 to 1.1", 1.2, 1.5, ClaimOutcome.Fails)]
    [InlineData("< 1", Gap, Gap, ClaimOutcome.Untested)]
    public void An_outcome_follows_from_how_much_of_the_interval_meets_the_condition(
        string condition,
        double low,
        double high,
        ClaimOutcome expected
    )
    {
        var estimate = new Estimate((low + high) / 2, low, high, "by hand");
        Assert.Equal(expected, new Results(Real).Claim("It is so", estimate, condition).Outcome);
    }

    [Fact]
    public void A_cited_claim_gets_an_outcome_in_each_area_and_one_row_for_all()
    {
        var there = new Area(new(1, "there", "UTC"), DataKind.Sample, Provenance.None);
        var results = new Results(Real).Cite("mayer-2023");
        results.TestIn(Real, "mayer.ceiling", new(0.5, 0.4, 0.55, "given"));
        results.TestIn(there, "mayer.ceiling", new(0.7, 0.65, 0.75, "given"));
        var folder = Machine.NewFolder();
        results.Save(folder);

        Assert.Equal(
            ["mayer.ceiling@here", "mayer.ceiling@there"],
            ClaimEntry.ReadFrom(folder).Select(claim => claim.Id)
        );
        Assert.EndsWith("demand: 1 holds, 1 fails", $"{results}");
        Assert.Matches(">there<svg[^>]* aria-label=\"fails\"", Views.Render(results));
    }

    [Theory]
    [InlineData("1.05")]
    [InlineData("< 1,05")]
    [InlineData("2 to 1")]
    [InlineData("< NaN")]
    public void A_condition_that_cannot_be_read_is_refused(string condition) =>
        Refused(() => new Results(Real).Claim("It is so", new(1, 0, 2, ""), condition), condition, "0.9 to 1.1");

    [Fact]
    public void Synthetic_data_never_gives_an_outcome_even_beside_a_real_area()
    {
        var onDemo = new Comparison(Demo.Wind, Demo.Wind * 0.5).Estimate(score => score.VarianceRatio);
        Assert.Equal(
            ClaimOutcome.Synthetic,
            new Results(Real, "mayer-2023").Test("mayer.underdispersed", onDemo).Outcome
        );
        Assert.Equal(ClaimOutcome.Synthetic, new Results(Demo, "mayer-2023").CannotTest("mayer.ninety", "No.").Outcome);
    }

    [Fact]
    public void A_papers_condition_cannot_be_restated_and_an_unknown_claim_is_named()
    {
        var results = new Results(Real, "gerse");
        Refused(() => results.Claim("Mine", new(1, 0, 2, ""), "< 3", id: "gerse.svr-best"), "is fixed");
        Refused(() => results.Test("gerse.svr", new(1, 0, 2, "")), "'gerse.svr'", "gerse.svr-best");
    }

    [SkippableFact]
    public void A_claim_fails_once_the_model_is_changed_so_that_it_must()
    {
        var hungary = Machine.Sample("hungary");
        var weather = hungary.Weather.Years(2017, 2018);
        var turbines = new TurbineBatch(Turbine.FromRating("2 MW", 2000, 90, cutOut: 25), HubHeight: 100, Count: 162);
        var chain = new WindChain(
            new Fleet(turbines.SpreadOver(new Dictionary<Site, double> { [new("farm", 47.7, 17.9)] = 1 }))
        );
        var results = new Results(hungary, "gerse");
        ClaimOutcome OutcomeWith(Features inputs)
        {
            var models = new ModelSet
            {
                ["rnn"] = inputs.ScaleStandard().Learn(new Recurrent { Units = 8, MaxEpochs = 20 }).ScaleTarget(),
                ["physical"] = chain.AsModel(weather, WindObjective.Rmse),
            };
            var ratio = models.ValidateOnLastYear(hungary.Wind).EstimateRatio(score => score.Rmse, "rnn", "physical");
            return results.Test("gerse.rnn-as-good", ratio).Outcome;
        }

        Assert.Equal(ClaimOutcome.Holds, OutcomeWith(Features.Of(weather).WindSpeedAtAllHeights()));
        Assert.Equal(ClaimOutcome.Fails, OutcomeWith(Features.Of(weather).Neighbours(late => late.WindSpeed(100), -5)));
        Assert.Equal(ClaimOutcome.Untested, OutcomeWith(Features.Of(weather).MeanTemperature()));
    }

    [Fact]
    public void Claims_are_saved_under_the_documented_names()
    {
        var folder = Machine.NewFolder();
        var results = new Results(Real, "parrado-hernando-2024");
        results.Test("hpss.plan-misses", Estimate.Range(0.8, [0.75, 0.9], over: "two years"));
        results.CannotTest("hpss.carries-over", "It needs two years.");
        results.Save(folder);

        var saved = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "claims.json")))!.AsArray();

        string[] names = ["id", "claim", "source", "outcome", "estimate", "low", "high", "data", "area", "version"];
        Assert.Equal(
            [
                "hpss.plan-misses",
                "Dispatched hour by hour, Spain’s national plan misses its target of 74 % renewables in 2030",
                "Figure 5",
                "fails",
                "0.8",
                "0.75",
                "0.9",
                "sample",
                "here",
                "1",
            ],
            names.Select(name => $"{saved[0]![name]}")
        );
        Assert.Contains("none of the range", (string?)saved[0]!["reason"]);
        var untested = saved.Single(claim => (string?)claim!["id"] == "hpss.carries-over")!;
        Assert.Equal(("untested", "It needs two years."), ($"{untested["outcome"]}", $"{untested["reason"]}"));
        Assert.Null(untested["estimate"]);
    }

    [Fact]
    public void Outcomes_differ_in_shape_and_a_users_words_stay_text()
    {
        var outcomes = Enum.GetValues<ClaimOutcome>();
        Assert.Distinct(
            outcomes.Select(outcome => OutcomeMark.Shape(outcome).Replace(OutcomeMark.Colour(outcome), ""))
        );

        var html = Views.Render(new Results(Real).Claim("<b>a</b> wins", new(1, 0, 2, "<i>"), "< 3"));
        Assert.DoesNotContain("<b>", html);
        Assert.DoesNotContain("<i>", html);
        Assert.Contains("holds", html);
    }

    [Fact]
    public void The_papers_have_thirty_one_claims_with_readable_conditions()
    {
        var claims = Json.BuiltIn("published").SelectMany(name => Paper.Read(name).Claims).ToList();
        Assert.Equal(31, claims.DistinctBy(claim => claim.Id).Count());
        Assert.All(claims, claim => Assert.NotEmpty(Condition.Parse(claim.HoldsIf).Limits));
    }
}
