namespace Workbench.Tests;

/// <summary>No claim is lost, replaced or relabelled behind the user's back.</summary>
public class ClaimBookTests
{
    private static readonly Area Real = new(new(1, "here", "UTC"), DataKind.Sample, Provenance.None);
    private static readonly Estimate Half = new(0.5, 0.4, 0.6, "given");

    [Fact]
    public void Claims_of_the_same_words_keep_apart_and_a_repeated_one_replaces_itself()
    {
        var results = new Results(Real);
        results.Claim("Share > 50 %", Half, "> 0.7");
        results.Claim("Share < 50 %", Half, "< 0.7");
        results.Claim("Share > 50 %", Half, "> 0.7");

        Assert.Equal(
            [("share-50", ClaimOutcome.Fails), ("share-50-2", ClaimOutcome.Holds)],
            results.Findings.Claims.Select(claim => (claim.Id, claim.Outcome))
        );
    }

    [Theory]
    [InlineData("mayer.ceiling")]
    [InlineData("mayer.ceiling@here")]
    public void A_papers_condition_cannot_be_loosened(string id)
    {
        using var run = Run.Start();
        new Results(Real).Cite("mayer-2023");

        Refused(() => new Results(Real).Claim("Looser", Half, "< 0.9", id), "condition is fixed");
    }

    [Fact]
    public void A_claim_that_no_cell_tests_is_untested_unless_it_is_another_notebooks()
    {
        var claims = new Results(Real, "mayer-2023").Findings.Claims;

        Assert.Equal(Paper.Read("mayer-2023").Claims.Count - 1, claims.Count);
        Assert.All(claims, claim => Assert.Equal(ClaimOutcome.Untested, claim.Outcome));
        Assert.DoesNotContain(claims, claim => claim.Id == "mayer.hungary-worse");
    }

    [Fact]
    public void A_section_that_is_left_out_says_what_its_claims_need()
    {
        var results = new Results(Real, "mayer-2023");

        var section = results.Section("observed PV", isMet: false, "mayer.ceiling");

        Assert.Equal("Left out, since it needs observed PV.", $"{section}");
        Assert.Equal("It needs observed PV.", results.Findings.Claims.Single(one => one.Id == "mayer.ceiling").Reason);
    }

    [Fact]
    public void A_papers_file_needs_no_figures_or_caveats_and_defines_an_id_once()
    {
        const string Claim = """{ "id": "own.one", "says": "It is so", "holdsIf": "< 1" }""";
        string PaperWith(string claims) =>
            Machine.Write(
                "own.json",
                $$"""{ "version": 1, "citation": "Own", "area": "here", "claims": [{{claims}}] }"""
            );

        Assert.Equal(ClaimOutcome.Holds, new Results(Real, PaperWith(Claim)).Test("own.one", Half).Outcome);
        Refused(() => new Results(Real, PaperWith($"{Claim}, {Claim}")), "own.one");
    }

    [Fact]
    public void Synthetic_data_keeps_its_label_under_a_real_area()
    {
        var wind = Demo.Wind.ByYear();
        var comparison = new Comparison(Demo.Wind, (Demo.Wind * 0.9).Named("model"));
        var results = new Results(Real).AddScore("wind", comparison.Score());

        var overYears = Estimate.OverYears(wind.Keys, year => wind[year].Mean());

        Assert.Equal(Demo.Wind.Provenance.Sources, overYears.Provenance.Sources);
        Assert.Equal(ClaimOutcome.Synthetic, results.Claim("Low", overYears, "< 1").Outcome);
        Assert.All(results.Findings.Results, result => Assert.Equal(Verdict.Synthetic, result.Verdict));
    }

    [Fact]
    public void An_infinite_year_leaves_no_interval_and_a_difference_of_ranges_is_a_range()
    {
        Assert.False(Estimate.OverYears([1, 2, 3, 4], year => year == 2 ? double.PositiveInfinity : year).HasInterval);
        Assert.DoesNotContain("95", $"{Estimate.Range(2, [1, 3], "years").Less(Estimate.Range(0, [1], "years"))}");
    }
}
