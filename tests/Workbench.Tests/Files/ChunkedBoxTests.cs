using PureHDF;

namespace Workbench.Tests;

public class ChunkedBoxTests
{
    [Fact]
    public void Any_box_across_chunks_holds_its_own_values()
    {
        var values = Enumerable.Range(0, 300 * 11 * 13).Select(index => (float)index).ToArray();
        var path = Machine.NewPath("chunked.h5");
        new H5File { ["v"] = new H5Dataset(values, chunks: [130, 5, 7], fileDims: [300, 11, 13]) }.Write(path);
        using var file = H5File.OpenRead(path);
        var set = file.Dataset("v");
        Assert.True(ChunkedBox.Suits(set));

        var random = new Random(1);
        for (var trial = 0; trial < 30; trial++)
        {
            int[] shape = [300, 11, 13];
            var start = Array.ConvertAll(shape, length => random.Next(length));
            int[] count = [.. shape.Select((length, axis) => 1 + random.Next(length - start[axis]))];
            var expected =
                from t in Enumerable.Range(start[0], count[0])
                from y in Enumerable.Range(start[1], count[1])
                from x in Enumerable.Range(start[2], count[2])
                select (double)((t * 11 + y) * 13 + x);
            Assert.Equal(
                expected,
                new ChunkedBox((PureHDF.VOL.Native.NativeDataset)set, start, count, file).Read<float>()!
            );
        }
    }
}
