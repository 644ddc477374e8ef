using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>Files as each format version wrote them, from synthetic values. They are never written again.</summary>
public class StoredTests
{
    private static readonly Weather Weather = Weather.From(
        SiteSet.Points(new Site("a", 47, 19), new Site("b", 48, 18)),
        [WeatherVariable.WindSpeed(100), WeatherVariable.Temperature, WeatherVariable.Irradiance],
        (variable, site) =>
            TimeSeries.Of("", new(new(2021, 3, 10), TimeAxis.Hour, 240), variable.Unit, time =>
                variable == WeatherVariable.Irradiance
                    ? Math.Max(0, -400 * double.CosPi(time.Hour / 12.0))
                    : 8 + 5 * Math.Sin(site.Latitude + time.Day + time.Hour / 24.0)
            )
    );

    [Theory]
    [InlineData("series.parquet")]
    [InlineData("series.csv")]
    public void A_model_with_every_feature_and_regressor_still_gives_its_series(string series)
    {
        var stored = DataFile.ReadSeries(File(series));
        Assert.Equal(
            (Weather.Axis, Unit.CapacityFactor, true),
            (stored.Axis, stored.Unit, stored.Provenance.IsSynthetic)
        );
        Close(stored.Values, FittedModel.Load(File("wind.model")).Simulate(Weather).Values, 1e-4);
    }

    [Fact]
    public void A_run_and_its_results_open()
    {
        Assert.Equal(
            ("wind.r", 0.5, Verdict.Synthetic),
            Result.Read(File("results.json")).Select(result => (result.Id, result.Value, result.Verdict)).Single()
        );
        Assert.Equal("demo", NotebookRun.Read(File("")).Parameters["area"]);
    }

    private static string File(string name) =>
        Path.Combine(Machine.Root, "tests", "Workbench.Tests", "Stored", "1", name);
}
