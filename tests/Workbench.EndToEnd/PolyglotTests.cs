using System.Text.Json;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>Notebooks as Polyglot Notebooks saves them, on the real kernel.</summary>
public class PolyglotTests
{
    private const string Study = """
        #!meta

        {"kernelInfo":{"defaultKernelName":"csharp","items":[{"aliases":[],"name":"csharp"}]}}

        #!markdown

        # Two languages

        #!csharp

        #r "nuget:Renewables.Workbench,*-*"
        using Workbench;

        #!csharp

        var neurons = 4;

        #!csharp

        #!set --name label --value @input:"Which label?"
        var area = Catalog.Open("hungary");
        var results = new Results(area);
        results.Add("neurons", neurons, label);

        #!fsharp

        #r "nuget:Renewables.Workbench,*-*"
        open Workbench

        #!fsharp

        let limit = 0.5

        #!fsharp

        #!set --value @csharp:area --name area --byref
        #!set --value @csharp:results --name results --byref
        #!set --value @csharp:neurons --name neurons --byref
        let network = Mlp(Layers = [| neurons |], MaxEpochs = 5)
        let folds = Features.Of(area.Weather).WindSpeed(100).ScaleMinMax().Learn(network).CrossValidateByYear(area.Wind)
        results.Add("limit", limit) |> ignore
        folds.PlotHistogram()

        #!fsharp

        results.Claim("The error is small", folds.Estimate(fun score -> score.Rmse), $"< {limit}")

        #!html

        <p id="own">Written in HTML</p>

        #!mermaid

        graph TD
        Weather-->Output

        #!javascript

        console.log(1)

        #!html

        <img src="https://example.org/logo.png">
        """;

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_dib_with_csharp_and_fsharp_fits_a_model_tests_a_claim_and_gets_its_report()
    {
        var notebook = Machine.Write("two.dib", $"\uFEFF{Study.ReplaceLineEndings("\r\n")}");
        string[] parameters = ["-p", "neurons=3", "-p", "limit=1", "-p", "label=a \"#!b"];

        var run = (await Tool.ReproduceAsync([notebook, "--data", "demo", .. parameters])).Succeeded();

        Assert.Equal((3, 1), (run["neurons"], run["limit"]));
        Assert.Equal("a \"#!b", run.Results[0].What);
        Assert.InRange(Assert.Single(run.Claims).Estimate!.Value, 0.01, 0.5);
        var report = File.ReadAllText(run.Report);
        Assert.Contains("<p id=\"own\">Written in HTML</p>", report);
        Assert.Equal(3, report.Split("cannot be shown offline").Length - 1);
        if (Browser.Installed)
            await Browser.CheckReportAsync(run.Report);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_notebook_in_fsharp_is_swept_and_each_run_links_back()
    {
        static object Cell(string source, object metadata) =>
            new
            {
                cell_type = "code",
                metadata,
                source,
            };
        object[] cells =
        [
            Cell("#r \"nuget:Renewables.Workbench,*-*\"\nopen Workbench", new { }),
            Cell("let factor = 1.0", new { tags = (string[])["parameters"] }),
            Cell("let wind = Catalog.Open(\"hungary\").Wind\nResults().Add(\"twice\", 2.0 * factor)\nwind", new { }),
            Cell("Console.Write(\"in \" + nameof(System));", new { polyglot_notebook = new { kernelName = "csharp" } }),
        ];
        var metadata = new { kernelspec = new { name = ".net-fsharp" } };
        var notebook = Machine.Write("fsharp.ipynb", JsonSerializer.Serialize(new { cells, metadata }));
        var folder = Machine.NewFolder();

        (
            await Tool.RunAsync(
                Tool.Describe(["sweep", notebook, "--grid", "factor=3", "--data", "demo", "--out", folder])
            )
        ).Succeeded();

        var run = Assert.Single(Directory.GetDirectories(Path.Combine(folder, "runs")));
        Assert.Equal(6, Assert.Single(RunRecord.ResultsIn(run)).Value);
        var report = File.ReadAllText(Path.Combine(run, "report.html"));
        Assert.Contains("in System", report);
        Assert.Contains("<div id=\"figure-wind\">", report);
        Assert.Contains("<a href=\"../../index.html\">All reports", report);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_starter_compiles_with_six_usings_and_a_further_package()
    {
        var starter = Notebook.Read(Path.Combine(Machine.Root, "notebooks", "starter.ipynb")).CodeCells.First().Source;
        var notebook = Tool.Notebook(
            "packages",
            starter,
            "#r \"nuget:UnitsNet,5.75.1\"",
            "using Deedle; using MathNet.Numerics; using Microsoft.Data.Analysis; using Microsoft.ML; using Microsoft.ML.Data;"
                + "using ParquetSharp; using Plotly.NET;",
            """
            Figure figure = Catalog.Open("hungary", DataKind.Demo).Wind.Plot();
            new Results().Add("kilowatts", (double)UnitsNet.Power.FromMegawatts(2).Kilowatts);
            """
        );

        Assert.Equal(2000, (await Tool.ReproduceAsync([notebook, "--data", "demo"])).Succeeded()["kilowatts"]);
    }
}
