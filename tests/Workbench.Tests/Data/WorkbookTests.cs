using MiniExcelLibs;

namespace Workbench.Tests;

public class WorkbookTests
{
    [Fact]
    public void Dates_and_numbers_in_cells_read_like_text_in_local_time_newest_first()
    {
        var path = Machine.NewPath("load.xlsx");
        MiniExcel.SaveAs(
            path,
            new[] { (3, 40.5), (2, 30), (2, 20), (1, 10) }
                .Select(row => new Dictionary<string, object>
                {
                    ["Time"] = new DateTime(2021, 10, 31, row.Item1, 0, 0),
                    ["Load [MW]"] = row.Item2,
                })
                .ToList()
        );
        Refused(() => DataFile.ReadSeries(path), "TimeZone");
        var load = DataFile.ReadSeries(path, options: new() { TimeZone = "Europe/Vienna" });
        Assert.Equal(Utc(2021, 10, 30, 23), load.Axis.Start);
        Assert.Equal([10, 20, 30, 40.5], load.Values);
    }
}
