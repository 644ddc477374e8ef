namespace Workbench.Tests;

public class DamagedParquetTests
{
    private const int Trials = 4000;

    /// <summary>The reader is native, so what outlives a refused file ends the process when it is collected.</summary>
    [Fact]
    public void Many_damaged_files_in_a_row_leave_the_process_alive()
    {
        var sound = Machine.NewPath("sound.parquet");
        var axis = new TimeAxis(TimeAxis.NewYear(2020), TimeAxis.Hour, 48);
        TimeSeries.Of("load", axis, Unit.Megawatt, time => time.Hour).Save(sound);
        var folder = Machine.NewFolder();
        var refused = 0;

        void ReadDamaged(int trial)
        {
            var random = new Rng(trial);
            var bytes = File.ReadAllBytes(sound);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var path = Path.Combine(folder, $"{trial}.parquet");
            File.WriteAllBytes(path, bytes);

            if (Record.Exception(() => ParquetReader.Read(path)) is WorkbenchException)
                Interlocked.Increment(ref refused);

            if (trial % 20 == 0)
                GC.Collect(0);
        }

        Parallel.For(0, Trials, ReadDamaged);

        Assert.InRange(refused, Trials / 20, Trials);
    }
}
