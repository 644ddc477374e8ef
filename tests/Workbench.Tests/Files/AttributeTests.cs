using Apache.Arrow;

namespace Workbench.Tests;

/// <summary>What a binary file says in its attributes counts as a text's title does.</summary>
public class AttributeTests
{
    [Theory]
    [InlineData("noted-classic.nc")]
    [InlineData("noted-hdf5.nc")]
    public void Those_of_netcdf_tell_the_zone_and_the_stamps(string file)
    {
        var load = DataFile.ReadSeries(NetCdfTests.Sample(file));

        Assert.Equal(new(Utc(2022, 6, 14, 5), TimeAxis.Hour, 3), load.Axis);
    }

    [Fact]
    public void A_grids_note_on_its_zone_is_reported() =>
        Assert.Contains(
            "names the zone UTC+08",
            Heard.During(() => DataFile.Inspect(NetCdfTests.Sample("noted-grid.nc")))
        );

    [Fact]
    public void Those_of_pandas_tell_the_stamps_and_the_unit()
    {
        var times = new StringArray.Builder().Append("2022-06-14T06:00Z").Append("2022-06-14T07:00Z").Build();
        var values = new DoubleArray.Builder().Append(1000).Append(2000).Build();
        var batch = new RecordBatch.Builder().Append("time", true, times).Append("load", true, values).Build();
        var attributes = KeyValuePair.Create("PANDAS_ATTRS", """{"timestamp": "end of period", "unit": "kW"}""");
        var schema = new Schema(batch.Schema.FieldsList, [attributes]);
        var path = Machine.NewPath("load.feather");
        using (var writer = new Apache.Arrow.Ipc.ArrowFileWriter(File.Create(path), schema))
        {
            writer.WriteRecordBatch(batch);
            writer.WriteEnd();
        }

        var load = DataFile.ReadSeries(path);

        Assert.Equal(Utc(2022, 6, 14, 5), load.Axis.Start);
        Close([1, 2], load.Values);
    }
}
