using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Workbench.Tests;

/// <summary>Figures leave the workbench as images, and their toolbar gives the image and the data.</summary>
public class FigureExportTests
{
    private static readonly TimeSeries Load = new(
        "=A&B, <north>",
        new TimeAxis(new DateTime(2021, 3, 28, 0, 0, 0, DateTimeKind.Utc), TimeAxis.Hour, 3),
        [1.5, double.NaN, 4],
        Unit.Megawatt,
        DemoArea.Synthetic
    );

    [SkippableFact]
    public void An_svg_has_its_size_its_text_and_the_label_of_synthetic_data()
    {
        var svg = XDocument.Load(Saved("load #1.svg", width: 500, height: 300)).Root!;

        Assert.Equal(("500", "300"), ((string?)svg.Attribute("width"), (string?)svg.Attribute("height")));
        Assert.Contains("<north>", svg.Value);
        Assert.Contains(Html.SyntheticLabel, svg.Value);
    }

    [SkippableFact]
    public void A_png_has_its_size_times_its_scale()
    {
        var png = File.ReadAllBytes(Saved("load.PNG", width: 400, height: 250, scale: 2));

        Assert.Equal("PNG", Encoding.ASCII.GetString(png[1..4]));
        var size = (
            BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)),
            BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20))
        );
        Assert.Equal((800, 500), size);
    }

    [SkippableFact]
    public void A_pdf_is_one_page_of_its_size_with_real_text()
    {
        const double PointsInPixel = 0.75;
        var pdf = File.ReadAllText(Saved("load.pdf", width: 640, height: 360), Encoding.Latin1);

        var page = Assert.Single(Regex.Matches(pdf, @"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]"));
        Assert.Equal(640 * PointsInPixel, double.Parse(page.Groups[1].Value, CultureInfo.InvariantCulture), 1.0);
        Assert.Equal(360 * PointsInPixel, double.Parse(page.Groups[2].Value, CultureInfo.InvariantCulture), 1.0);
        Assert.Contains("/Font", pdf);
    }

    [SkippableFact]
    public async Task The_toolbar_gives_the_plotted_data_and_an_svg()
    {
        var path = Machine.NewPath("load.html");
        Load.Plot().Titled("Figure 1. Load").Save(path);
        await using var browser = await Browser.OpenAsync(new Uri(path).AbsoluteUri);

        var (csvName, csv) = await DownloadAsync(browser, "Download the plotted data as CSV");
        var (svgName, svg) = await DownloadAsync(browser, "Download as SVG");

        Assert.Equal(("figure-1-load.csv", "figure-1-load.svg"), (csvName, svgName));
        Assert.Equal(
            """
            name (synthetic),trace,panel,Time (UTC),"'=A&B, <north> (MW)"
            "'=A&B, <north>",1,1,2021-03-28T00:00:00Z,1.5
            "'=A&B, <north>",1,1,2021-03-28T01:00:00Z,
            "'=A&B, <north>",1,1,2021-03-28T02:00:00Z,4

            """,
            csv
        );
        Assert.Contains(Html.SyntheticLabel, XDocument.Parse(svg).Root!.Value);
    }

    [SkippableFact]
    public async Task The_data_of_a_heatmap_and_of_boxes_comes_whole()
    {
        var wind = Catalog.Open("hungary", DataKind.Demo).Wind.InYears(2021);
        var cells = await LinesOf(wind.PlotDayByHour());
        var boxes = await LinesOf(new Comparison(wind, wind * 0.5).PlotDeviations(DeviationGroup.Hour));

        Assert.Equal(1 + 8760, cells.Length);
        Assert.EndsWith("Day of the year,Hour (UTC),capacity factor", cells[0]);
        Assert.StartsWith("wind,1,1,2021-01-02T12:00:00Z,0.5,", cells[2]);
        Assert.Equal(wind[24], double.Parse(cells[2].Split(',')[^1], CultureInfo.InvariantCulture), 0.001);
        Assert.Contains("\"Modelled − observed (capacity factor), median\"", boxes[0]);
        Assert.Equal(1 + 24, boxes.Length);
    }

    [SkippableFact]
    public async Task The_data_is_what_a_figure_means_and_not_how_it_is_drawn()
    {
        var area = Catalog.Open("hungary", DataKind.Demo);
        var folds = Features.Of(area.Weather).WindSpeed(100).Learn(new Mlp()).PlotFolds(area.Wind);
        var map = new Table(
            "Wind",
            ["Area", "Mean"],
            [
                [area.Name, 0.25],
            ]
        ).PlotMaps([area]);

        Assert.Contains("prediction,2,1,P1,2019", await LinesOf(folds));
        Assert.Matches("^Mean,\\d+,Mean,hungary,0.25$", Assert.Single((await LinesOf(map)).Skip(1)));
    }

    private static async Task<string[]> LinesOf(Figure figure)
    {
        var path = Machine.NewPath("figure.html");
        figure.Save(path);
        await using var browser = await Browser.OpenAsync(new Uri(path).AbsoluteUri);
        return (await DownloadAsync(browser, "Download the plotted data as CSV")).Text.Trim().Split('\n');
    }

    private static string Saved(string name, int width, int height, double scale = 1)
    {
        Machine.Needs(Browser.Installed, "Chromium, on the PATH or named by WORKBENCH_CHROMIUM");
        var path = Machine.NewPath(name);
        Load.Plot().Save(path, width, height, scale);
        Assert.Equal([path], Directory.GetFileSystemEntries(Path.GetDirectoryName(path)!));
        return path;
    }

    private static async Task<(string Name, string Text)> DownloadAsync(Browser browser, string button)
    {
        await browser.Page.HoverAsync(".wb-figure");
        var download = await browser.Page.RunAndWaitForDownloadAsync(() =>
            browser.Page.ClickAsync($"[data-title='{button}']")
        );
        return (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync()));
    }
}
