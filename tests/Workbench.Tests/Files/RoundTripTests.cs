namespace Workbench.Tests;

/// <summary>What the workbench saves, it reads back.</summary>
public class RoundTripTests
{
    private static readonly TimeSeries Difference = Hourly(Unit.CapacityFactor, 0.4, -0.7, -1, 0);

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_difference_of_capacity_factors_and_a_name_like_a_formula(string format)
    {
        var path = Machine.NewPath($"saved.{format}");
        Difference.Named("-pv").Save(path);

        var read = DataFile.ReadSeries(path);

        Assert.Equal("-pv", read.Name);
        Close(Difference.Values, read.Values);
    }

    [Fact]
    public void A_difference_through_frames()
    {
        Close(Difference.Values, Difference.ToDeedle().ToTimeSeries("gap", Unit.CapacityFactor).Values);
        Close(Difference.Values, Difference.ToDataFrame().GetTimeSeries("series", Unit.CapacityFactor).Values);
    }

    [Fact]
    public void Minus_one_alone_is_still_taken_for_a_mark_of_gaps() =>
        Refused(
            () => Hourly(Unit.CapacityFactor, 0.4, -1, -0.01).ToDeedle().ToTimeSeries("wind", Unit.CapacityFactor),
            "not plausible"
        );

    [Theory]
    [InlineData(Unit.WattsPerSquareMetre)]
    [InlineData(Unit.Pascal)]
    [InlineData(Unit.Megawatt)]
    public void Any_values_from_parquet(Unit unit)
    {
        var path = Machine.NewPath("saved.parquet");
        var series = Hourly(unit, 5, -20, -999, 1e7);
        series.Save(path);

        Close(series.Values, DataFile.ReadSeries(path).Values);
    }

    [Fact]
    public void A_tables_text_from_csv()
    {
        string[] names = ["-pv", "=1+1", "'-quoted", "'plain", "+a, b"];
        var path = Machine.NewPath("table.csv");
        new Table("Names", ["Name", "Value"], names.Select(name => new object[] { name, 1 })).Save(path);

        Assert.Equal(names, DataFile.ReadTable(path).RowNames);
    }

    [Fact]
    public void A_tables_dates_are_dates_in_parquet_and_in_a_frame()
    {
        var table = Table.From("Events", [new { Start = Utc(2021, 3, 4, 5), Day = new DateOnly(2021, 3, 4) }]);
        var path = Machine.NewPath("table.parquet");
        table.Save(path);

        using var file = new ParquetSharp.ParquetFileReader(path);
        Assert.All([0, 1], column =>
            Assert.IsType<ParquetSharp.TimestampLogicalType>(file.FileMetaData.Schema.Column(column).LogicalType)
        );
        Assert.Equal(Utc(2021, 3, 4, 5), table.ToDataFrame()[0, 0]);
    }
}
