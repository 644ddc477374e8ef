namespace Workbench.Tests;

/// <summary>The papers' own files give verdicts that can fail, and count only those.</summary>
public class VerdictTests
{
    [Theory]
    [InlineData("mayer-2023", "load.2018.rmse", 0.031, DataKind.Sample, "agrees")]
    [InlineData("mayer-2023", "load.2018.rmse", 0.036, DataKind.Sample, "differs")]
    [InlineData("mayer-2023", "load.rmse", 0.036, DataKind.Sample, "other-data")]
    [InlineData("mayer-2023", "observed.load.2016", 4769, DataKind.Sample, "other-data")]
    [InlineData("mayer-2023", "observed.load.2016", 4769, DataKind.Full, "other-data")]
    [InlineData("baumgartner-2020", "ninja.r", 0.976, DataKind.Sample, "check")]
    [InlineData("baumgartner-2020", "mlm2.nrmse", 0.209, DataKind.Full, "differs")]
    [InlineData("baumgartner-2020", "mlm2.r", 0.970, DataKind.Full, "differs")]
    [InlineData("parrado-hernando-2024", "calibration.max-error", 0, DataKind.Sample, "check")]
    [InlineData("parrado-hernando-2024", "storage.efficiency.2019", 0.54, DataKind.Sample, "check")]
    [InlineData("parrado-hernando-2024", "proposal.curtailment.max", 0.027, DataKind.Sample, "other-data")]
    [InlineData("parrado-hernando-2024", "proposal.renewable-share.max", 0.76, DataKind.Sample, "new")]
    [InlineData("tantet-2019", "actual.pv-share", 0.67, DataKind.Sample, "check")]
    public void A_value_gets_its_verdict(string paper, string id, double value, DataKind data, string verdict) =>
        Assert.Equal(verdict, Result.Word(Judge(paper, id, value, data).Verdict));

    [Fact]
    public void Full_data_has_caveats_of_its_own() =>
        Assert.Contains("ENTSO-E", Judge("mayer-2023", "load.r", 0.966, DataKind.Full).Reason);

    [Fact]
    public void Checks_are_not_counted()
    {
        var results = ResultsOf("tantet-2019", DataKind.Sample).Add("actual.pv-share", 0.67).Add("ratio.global", 1.44);
        Assert.Equal("Verdicts: 1 other-data", Result.Tally(Saved(results)));
    }

    [Fact]
    public void A_table_shows_the_published_values_and_files_those_with_a_tolerance()
    {
        var results = ResultsOf("parrado-hernando-2024", DataKind.Sample);
        var own = new Table(
            "Hours",
            ["Flow", "Mean, model", "SD of the residual", "r"],
            [
                ["hydro 2017", 2139.0, 1039.0, 0.854],
                ["wood 2017", 1.0, 2.0, 0.5],
            ]
        );

        var shown = results.AddTable("hours", own);

        Assert.Equal(["hydro 2017", "2,139 (2,097)", "1,039 (1,758)", "0.854"], shown.Rows[0].Select(CellText.Of));
        Assert.Equal(2139, shown["hydro 2017", "Mean, model"]);
        var result = Assert.Single(Saved(results));
        Assert.Equal(("hours.hydro-2017.sd-of-the-residual", Verdict.OtherData), (result.Id, result.Verdict));
        Assert.Same(own, results.AddTable("unpublished", own));
    }

    private static Results ResultsOf(string paper, DataKind data) =>
        new(new Area(new(1, Paper.Read(paper).Area, "UTC"), data, Provenance.None), paper);

    private static Result Judge(string paper, string id, double value, DataKind data) =>
        Assert.Single(Saved(ResultsOf(paper, data).Add(id, value)));

    private static IReadOnlyList<Result> Saved(Results results)
    {
        var folder = Machine.NewFolder();
        results.Save(folder);
        return Result.Read(Path.Combine(folder, Result.FileName));
    }
}
