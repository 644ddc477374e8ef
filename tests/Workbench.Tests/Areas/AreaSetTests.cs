namespace Workbench.Tests;

public class AreaSetTests
{
    private static readonly AreaSet Two = AreaSet.Open("hungary, spain", DataKind.Demo);

    [Fact]
    public void A_step_runs_for_each_area_and_its_numbers_keep_their_label()
    {
        var loads = Two.Each(area => area.Load.Mean());
        var hungarian = Two.Only(area => area.Name == "hungary").Each(area => area.Wind.Mean());

        var table = Two.Tabulate("Means", ("Load", loads), ("Wind", hungarian));

        Assert.Equal(Demo.Load.Mean(), table["hungary", "Load"]);
        Assert.Equal(Gap, table["spain", "Wind"]);
        Assert.True(table.Provenance.IsSynthetic);
    }

    [Fact]
    public void Results_and_claims_are_filed_under_each_area()
    {
        var results = new Results().Cite("mayer-2023");

        results.AddByArea("letters", Two.Each(area => (double)area.Name.Length), "Letters");
        results.TestInEach("mayer.ceiling", Two.Each(_ => new Estimate(0.5, 0.4, 0.55, "given")));

        Assert.Equal(5, results["spain.letters"]);
        Assert.Equal(["hungary", "spain"], results.Findings.Claims.Select(claim => claim.Area));
    }

    [Fact]
    public void Errors_name_their_area()
    {
        Refused(() => Two.Each(area => area.Series("tides")), "Hungary: ", "tides");
        Refused(() => Two.Having("tides").Each(area => 1)["spain"], "no value for 'spain'");
        Refused(() => new AreaSet(Demo, Demo), "2 areas named 'hungary'");
        Refused(() => AreaSet.Open(" "), "No area is named");
    }

    [Fact]
    public void Areas_of_one_title_print_apart() =>
        Assert.NotEqual($"{Catalog.Open("France", DataKind.Demo)}", $"{Catalog.Open("FR", DataKind.Demo)}");

    [Fact]
    public void A_check_can_be_stopped() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Demo.Check(new CancellationToken(canceled: true)));

    [SkippableFact]
    public void Estimating_capacities_can_be_stopped_and_gives_what_first_use_gives()
    {
        var estonia = Machine.Sample("EE");

        Assert.ThrowsAny<OperationCanceledException>(() => estonia.EstimateMissingCapacities(new(canceled: true)));
        Assert.Equal(Machine.Sample("EE").Wind.Values, estonia.EstimateMissingCapacities().Wind.Values);
    }

    [SkippableFact]
    public void An_area_file_credits_its_sources_and_the_example_is_sample_data()
    {
        var germany = Machine.Sample("germany");

        var example = Catalog.Open(ExampleDownloads.MadeFrom(germany).AreaFile);

        Assert.Equal(DataKind.Sample, example.Data);
        Assert.Subset(example.Load.Provenance.Sources.ToHashSet(), germany.Load.Provenance.Sources.ToHashSet());
    }
}
