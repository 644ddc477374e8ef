namespace Workbench.Tests;

public class ResultsTests
{
    private const string Paper = """
        { "version": 1, "citation": "A paper", "area": "here",
          "figures": [
            { "id": "r", "what": "r", "source": "Table 1", "value": 0.9, "tolerance": 0.01 },
            { "id": "hours", "what": "hours", "source": "Table 1", "range": [10, 20], "tolerance": 1 },
            { "id": "wind.r", "what": "r", "source": "Table 2", "value": 0.9, "tolerance": 0.01 } ],
          "caveats": [{ "ids": ["wind."], "comparable": false, "note": "Fewer points." }] }
        """;

    [Theory]
    [InlineData("here", "r", 0.905, "agrees", null)]
    [InlineData("here", "r", 0.85, "differs", "0.050 below the published value")]
    [InlineData("here", "hours", 20.5, "agrees", null)]
    [InlineData("here", "hours", 23, "differs", "3 above the published range")]
    [InlineData("here", "wind.r", 0.9, "other-data", "Fewer points.")]
    [InlineData("there", "r", 0.9, "other-data", "another area")]
    [InlineData("here", "unpublished", 1, "new", null)]
    [InlineData("demo", "r", 0.9, "synthetic", null)]
    public void A_verdict_follows_from_the_value_and_the_data(
        string area,
        string id,
        double value,
        string verdict,
        string? reason
    )
    {
        var folder = Machine.NewFolder();
        new Results(
            area == "demo" ? Demo : new(new(1, area, "UTC"), DataKind.Sample, Provenance.None),
            Machine.Write("paper.json", Paper)
        )
            .Add(id, value)
            .Save(folder);
        var result = Assert.Single(Result.Read(Path.Combine(folder, "results.json")));
        Assert.Equal((id, value, verdict), (result.Id, result.Value, Result.Word(result.Verdict)));
        if (reason is null)
            Assert.Null(result.Reason);
        else
            Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void A_series_is_written_as_time_and_value_in_utc()
    {
        var folder = Machine.NewFolder();
        new Results(Demo).AddSeries("wind", Hourly(Unit.CapacityFactor, 0.25, Gap, 1)).Save(folder);
        Assert.Equal(
            "time,value\n2021-01-01T00:00:00Z,0.25\n2021-01-01T02:00:00Z,1\n",
            File.ReadAllText(Path.Combine(folder, "series", "wind.csv"))
        );
        Refused(() => new Results(Demo).AddSeries("../wind", Demo.Wind), "cannot name");
    }

    [Fact]
    public void Every_published_figure_is_well_formed() =>
        Assert.All(Json.BuiltIn("published").Select(name => Json.ReadBuiltIn<Paper>("published", name, 1)), paper =>
        {
            Assert.Distinct(paper.AllFigures.Select(figure => figure.Id));
            Assert.All(paper.AllFigures, figure => Assert.Null(figure.DescribeMiss(figure.Bounds.High)));
            Assert.All(paper.AllFigures, figure => Assert.NotNull(figure.DescribeMiss(2 * figure.Bounds.High + 10)));
        });

    [Fact]
    public void Whatever_comes_from_demo_data_is_labelled()
    {
        var comparison = new Comparison(Demo.Wind, Hourly(Unit.CapacityFactor, 0.1, 0.2, 0.3));
        object[] outputs =
        [
            Demo,
            Demo.Weather,
            Demo.Wind,
            comparison,
            comparison.PlotHistogram(),
            comparison.PlotErrorHeatmap().Chart,
            new Results(Demo).Add("x", 1),
        ];
        Assert.All(outputs, output => Assert.Contains(Html.SyntheticLabel, Views.Render(output)));
        Assert.DoesNotContain(Html.SyntheticLabel, Views.Render(Hourly(Unit.Ratio, 1, 2)));
    }

    [Fact]
    public void Long_series_and_frames_make_small_outputs()
    {
        var decades = Demo.Weather.Mean(WeatherVariable.Temperature);
        object[] outputs =
        [
            decades,
            Demo.Wind.ToDeedle(),
            new[] { Demo.Wind, Demo.Pv }.ToDeedle(),
            Demo.Wind.ToDataFrame(),
        ];
        Assert.All(outputs, output => Assert.InRange(Views.Render(output).Length, 100, 60_000));
    }
}
