using System.IO.Compression;
using MiniExcelLibs;

namespace Workbench.Tests;

public class WorkbookTests
{
    // Excel's own numbers for its formats.
    private const int General = 0;
    private const int Percent = 10;
    private const int Date = 14;
    private const int HoursAndMinutes = 20;
    private const int Clock = 21;
    private const int DateAndTime = 22;
    private const int ElapsedHours = 46;

    // 13 January 2021.
    private const int DayFrom1900 = 44209;
    private const int DayFrom1904 = 42747;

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

    [Theory]
    [InlineData(DayFrom1900, "0")]
    [InlineData(DayFrom1904, "1")]
    [InlineData(DayFrom1904, "true")]
    public void Dates_follow_the_workbooks_date_system(int day, string from1904)
    {
        double[][] rows = [.. Enumerable.Range(0, 3).Select(hour => new[] { day + hour / 24.0, hour })];

        var load = DataFile.ReadSeries(Workbook(from1904, [("Time (UTC)", DateAndTime), ("Load [MW]", General)], rows));

        Assert.Equal(new TimeAxis(Utc(2021, 1, 13), TimeAxis.Hour, 3), load.Axis);
    }

    [Theory]
    [InlineData(Percent, 0.25)]
    [InlineData(General, 25)]
    public void A_cell_that_shows_25_per_cent_is_a_quarter(int format, double stored)
    {
        double[][] rows = [.. Enumerable.Range(0, 2).Select(hour => new[] { DayFrom1900 + hour / 24.0, stored })];
        var path = Workbook(from1904: "0", [("Time (UTC)", DateAndTime), ("Wind (%)", format)], rows);

        Close([0.25, 0.25], DataFile.ReadSeries(path).Values);
    }

    [Theory]
    [InlineData("0.0%", true)]
    [InlineData("0.0\\ %", true)]
    [InlineData("0.0\"%\"", false)]
    [InlineData("0\\%", false)]
    public void A_per_cent_sign_that_is_mere_text_does_not_scale(string format, bool scales) =>
        Assert.Equal(scales, WorkbookCells.IsPercent(format));

    [Fact]
    public void Plain_numbers_of_days_from_1904_are_told()
    {
        double[][] rows = [.. Enumerable.Range(0, 3).Select(hour => new[] { DayFrom1904 + hour / 24.0, hour })];
        var path = Workbook(from1904: "1", [("Time (UTC)", General), ("Load [MW]", General)], rows);

        Assert.Contains("four years early", Heard.During(() => DataFile.ReadSeries(path)));
    }

    [Theory]
    [InlineData(Clock, DayFrom1900, "0")]
    [InlineData(HoursAndMinutes, DayFrom1900, "0")]
    [InlineData(ElapsedHours, DayFrom1900, "0")]
    [InlineData(Clock, DayFrom1904, "1")]
    public void A_time_of_24_hours_ends_its_day(int format, int day, string from1904)
    {
        double[] Row(int hour) => [day + hour / 24, (hour % 24 + 1) / 24.0, hour];
        var hours = Enumerable.Range(0, 48).ToList();
        (string, int)[] columns = [("Date", Date), ("Time (UTC)", format), ("Load [MW]", General)];

        var load = DataFile.ReadSeries(Workbook(from1904, columns, [.. hours.Select(Row)]));

        Assert.Equal(Utc(2021, 1, 13), load.Axis.Start);
        Assert.Equal(hours.Select(hour => (double)hour), load.Values);
    }

    /// <summary>An empty workbook whose sheet, formats and date system are then written as Excel stores them.</summary>
    private static string Workbook(string from1904, (string Name, int Format)[] columns, double[][] rows)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        var path = Machine.NewPath("load.xlsx");
        MiniExcel.SaveAs(path, new[] { new { Placeholder = 1 } });
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);

        void Rewrite(string member, Func<string, string> change)
        {
            using var stream = zip.GetEntry(member)!.Open();
            var text = change(new StreamReader(stream).ReadToEnd());
            stream.SetLength(0);
            stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
        }

        string Place(int column, int row) => $"r=\"{(char)('A' + column)}{row}\"";
        string Cell(double value, int column, int row) =>
            FormattableString.Invariant($"<c {Place(column, row)} s=\"{column}\"><v>{value:R}</v></c>");
        string Row(IEnumerable<string> cells, int row) => $"<row r=\"{row}\">{string.Concat(cells)}</row>";

        var names = columns.Select((column, at) => $"<c {Place(at, 1)} t=\"str\"><v>{column.Name}</v></c>");
        var body = rows.Select((row, at) => Row(row.Select((value, column) => Cell(value, column, at + 2)), at + 2));
        var sheet = $"<worksheet {Main}><sheetData>{Row(names, 1)}{string.Concat(body)}</sheetData></worksheet>";
        var formats = string.Concat(columns.Select(column => $"<xf numFmtId=\"{column.Format}\"/>"));
        Rewrite("xl/worksheets/sheet1.xml", _ => sheet);
        Rewrite("xl/styles.xml", _ => $"<styleSheet {Main}><cellXfs>{formats}</cellXfs></styleSheet>");
        Rewrite("xl/workbook.xml", xml =>
            xml.Replace("<x:sheets", $"<x:workbookPr date1904=\"{from1904}\"/><x:sheets")
        );
        return path;
    }

    [Fact]
    public void A_sheet_of_notes_beside_the_data_is_reported()
    {
        var path = Machine.NewPath("load.xlsx");
        var sheets = new Dictionary<string, object>
        {
            ["Read me"] = new[] { new { About = "From our meter" } },
            ["Data"] = new[] { new { time = "2022-01-01T00:00Z", mw = 5 }, new { time = "2022-01-01T01:00Z", mw = 6 } },
        };
        MiniExcel.SaveAs(path, sheets);

        var notices = Heard.During(() => Assert.Equal([5, 6], DataFile.ReadSeries(path).Values));

        Assert.Contains("Read me", notices);
    }
}
