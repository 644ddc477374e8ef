using System.Globalization;

namespace Workbench.Tests;

public class SavingTests
{
    private static readonly TimeSeries Series = new(
        "wind, \"north\"",
        new(Utc(2021), TimeSpan.FromMinutes(15), 4),
        [Gap, 0.125, 1 / 3.0, Gap],
        Unit.CapacityFactor,
        DemoArea.Synthetic
    );

    [Theory]
    [InlineData("wind.csv")]
    [InlineData("wind.parquet")]
    public void A_saved_series_comes_back_whole_in_any_culture(string name)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var path = Machine.NewPath(name);
        Series.Save(path);
        AssertSame(DataFile.ReadSeries(path));
        AssertSame(DataFile.ReadSeries(path, Series.Name));
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    [Fact]
    public void Frames_give_a_series_back()
    {
        AssertSame(Series.ToDeedle().ToTimeSeries(Series.Name, Series.Unit, Series.Provenance));
        AssertSame(Series.ToDataFrame().GetTimeSeries(Series.Name, Series.Unit, Series.Provenance));
        Assert.Equal(2, new[] { Series, Series.Named("other") }.ToDeedle().GetColumn<double>("other").ValueCount);
    }

    [Fact]
    public void A_table_converts_with_its_types()
    {
        var table = new Table(
            "t",
            ["name", "value"],
            [
                ["a", 1.5],
                ["b", null],
            ]
        );
        Assert.Equal([1.5, null], table.ToDataFrame()["value"].Cast<double?>());
        Assert.Equal(1.5, table.ToDeedle().GetColumn<double>("value")[0]);
    }

    [Fact]
    public void Text_that_looks_like_a_formula_stays_text()
    {
        var path = Machine.NewPath("table.csv");
        new Table(
            "t",
            ["=name", "value"],
            [
                ["=1+1", -2.5],
                ["@x", null],
            ]
        ).Save(path);
        Assert.Equal("'=name,value\n'=1+1,-2.5\n'@x,\n", File.ReadAllText(path));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file()
    {
        var path = Machine.Write("kept.csv", "old");
        Assert.Throws<InvalidOperationException>(() => Storage.Write(path, stream =>
            {
                stream.Write("half"u8);
                throw new InvalidOperationException();
            }));
        Assert.Equal(["old"], Directory.GetFiles(Path.GetDirectoryName(path)!).Select(File.ReadAllText));
    }

    [Fact]
    public void A_cut_off_parquet_file_is_refused()
    {
        var path = Machine.NewPath("wind.parquet");
        Series.Save(path);
        Refused(
            () => DataFile.ReadSeries(Machine.Write("cut.parquet", File.ReadAllBytes(path)[..^20])),
            "cut.parquet",
            "cut-off"
        );
    }

    private static void AssertSame(TimeSeries read)
    {
        Assert.Equal(
            (Series.Name, Series.Axis, Series.Unit, true),
            (read.Name, read.Axis, read.Unit, read.Provenance.IsSynthetic)
        );
        Assert.Equal(Series.Values, read.Values);
    }
}
