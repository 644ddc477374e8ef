namespace Workbench.Tests;

public class ReproduceTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task Without_data_the_papers_run_on_labelled_demo_data()
    {
        var outcome = (await Tool.ReproduceAsync([], offline: true)).Succeeded();
        var lines = outcome.Output.Trim().Split('\n', StringSplitOptions.TrimEntries);
        Assert.StartsWith("Data: demo", lines[0]);
        Assert.Equal(Path.Combine(outcome.Folder, "index.html"), lines[^1]);
        Assert.Contains("Synthetic data", File.ReadAllText(lines[^1]));
        Assert.Contains(Result.Read(Path.Combine(outcome.Folder, "01-hungary-mlp", "results.json")), result =>
            result is { Id: "ensemble.years", Value: 42 }
        );
        foreach (var folder in Directory.GetDirectories(outcome.Folder))
        {
            var results = Result.Read(Path.Combine(folder, "results.json"));
            Assert.NotEmpty(results);
            Assert.All(results, result =>
                Assert.Equal((Verdict.Synthetic, DataKind.Demo), (result.Verdict, result.Data))
            );
            Assert.NotEmpty(ClaimEntry.ReadFrom(folder));
            Assert.All(ClaimEntry.ReadFrom(folder), claim => Assert.Equal(ClaimOutcome.Synthetic, claim.Outcome));
            if (!Browser.Installed)
                continue;
            await using var browser = await Browser.OpenAsync(new Uri(Path.Combine(folder, "report.html")).AbsoluteUri);
            await browser.AssertFiguresDrawnAsync();
            Assert.All(await browser.Page.Locator(".wb-figure").AllTextContentsAsync(), text =>
                Assert.Contains("Synthetic data", text)
            );
        }

        if (Browser.Installed)
            await AssertFirstPageAsync(lines[^1]);
    }

    [Fact]
    public async Task A_failing_cell_is_named_and_the_other_notebooks_still_run()
    {
        var outcome = await Tool.ReproduceAsync([
            Tool.Notebook(
                "throws",
                "var fine = 1;",
                "Catalog.Open(\"atlantis\")",
                "Console.Write(\"not \" + \"reached\");"
            ),
            Tool.Notebook("misspelt", "Catalog.Opn(\"hungary\")"),
            Tool.Notebook("dies", "Environment.Exit(7);"),
            Tool.Notebook("works", "Deedle.Frame.FromValues(new[] { Tuple.Create(1, \"direct\" + \"-deedle\", 2.0) })"),
        ]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("throws, cell 3 .*'atlantis' is neither", outcome.Errors);
        Assert.Matches("misspelt, cell 2 .*'Opn'", outcome.Errors);
        Assert.Matches("dies, cell 2 .*exit code 7", outcome.Errors);
        Assert.DoesNotContain("not reached", File.ReadAllText(Path.Combine(outcome.Folder, "throws", "report.html")));
        Assert.Contains("direct-deedle", File.ReadAllText(Path.Combine(outcome.Folder, "works", "report.html")));
        Assert.Contains("atlantis", File.ReadAllText(Path.Combine(outcome.Folder, "index.html")));
    }

    [Theory]
    [InlineData("01 -p are=germany", "Unknown parameter 'are'", "area")]
    [InlineData("99", "'99'", "01-hungary-mlp")]
    [InlineData("01 --data real", "'real'", "sample")]
    public async Task A_wrong_command_line_is_refused_with_what_is_known(string arguments, string cause, string known)
    {
        var outcome = await Tool.ReproduceAsync(arguments.Split(' '));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(cause, outcome.Errors);
        Assert.Contains(known, outcome.Errors);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_next_run_uses_an_edit_to_the_library_and_never_another_package_of_its_name()
    {
        var copy = Machine.NewFolder();
        var files = new[] { "src", "data", "environment", "notebooks" }.SelectMany(folder =>
            Directory.GetFiles(Path.Combine(Machine.Root, folder), "*", SearchOption.AllDirectories)
        );
        foreach (
            var path in files
                .Concat(Directory.GetFiles(Machine.Root))
                .Select(path => Path.GetRelativePath(Machine.Root, path))
        )
        {
            if (path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "feed"))
                continue;
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(copy, path))!);
            File.Copy(Path.Combine(Machine.Root, path), Path.Combine(copy, path));
        }
        File.Copy(
            Tool.Notebook("edit", "Console.Write(\"The edit says \" + Edit.Word());"),
            Path.Combine(copy, "notebooks", "edit.ipynb")
        );

        // Another source offers a higher version, which is what "*-*" alone would choose.
        var other = Machine.NewFolder();
        using (
            var zip = System.IO.Compression.ZipFile.Open(
                Path.Combine(other, "Renewables.Workbench.99.0.0.nupkg"),
                System.IO.Compression.ZipArchiveMode.Create
            )
        )
        using (var writer = new StreamWriter(zip.CreateEntry("Renewables.Workbench.nuspec").Open()))
        {
            writer.Write(
                "<package><metadata><id>Renewables.Workbench</id><version>99.0.0</version><authors>a</authors><description>b</description></metadata></package>"
            );
        }

        File.WriteAllText(
            Path.Combine(copy, "notebooks", "nuget.config"),
            $"<configuration><packageSources><add key=\"other\" value=\"{other}\" /></packageSources></configuration>"
        );

        foreach (var word in new[] { "before", "after" })
        {
            File.WriteAllText(
                Path.Combine(copy, "src", "Workbench", "Edit.cs"),
                $"namespace Workbench; public static class Edit {{ public static string Word() => \"{word}\"; }}"
            );
            Assert.Contains(
                $"The edit says {word}",
                File.ReadAllText((await Tool.ReproduceAsync(["edit"], copy)).Succeeded().Report)
            );
        }
    }

    [SkippableFact]
    public async Task Text_from_a_users_file_stays_text_in_pages_and_figures()
    {
        const string Name = "</script><img src=x onerror=alert> <b>A&amp;B</b> $x$";
        var file = Machine.Write(
            "odd.csv",
            $"time,{Name} [MW]\n2021-01-01T00:00Z,1\n2021-01-01T01:00Z,2\n2021-01-01T02:00Z,4\n"
        );
        var outcome = (
            await Tool.ReproduceAsync([
                Tool.Notebook(
                    "odd",
                    $"var series = DataFile.ReadSeries(@\"{file}\"); series",
                    "new Comparison(series, series, series.Named(\"twice\"))",
                    "new Comparison(series, series).PlotHistogram()",
                    "new[] { series }.ToDeedle().Display(); series.ToDataFrame().Display(); Console.Write(series);",
                    "new Results(Catalog.Open(\"hungary\", DataKind.Demo)).Add(series.Name, 1, series.Name)"
                ),
            ])
        ).Succeeded();

        await using var browser = await Browser.OpenAsync(new Uri(outcome.Report).AbsoluteUri);
        Assert.Equal(2, await browser.AssertFiguresDrawnAsync());
        Assert.Contains(Name, await browser.Page.Locator(".legendtext").AllTextContentsAsync());
        Assert.Equal(0, await browser.Page.Locator("main img, .wb b").CountAsync());
        await browser.Page.GotoAsync(new Uri(Path.Combine(outcome.Folder, "index.html")).AbsoluteUri);
        Assert.Contains(Name, await browser.Page.Locator("td").AllTextContentsAsync());
    }

    [SkippableFact]
    public async Task The_data_commands_find_and_replace_a_damaged_file()
    {
        Machine.NeedsSampleData();
        var cache = Machine.NewFolder();
        Task<Outcome> Data(string verb)
        {
            var start = Tool.Describe(["data", verb, "hungary-outline"]);
            start.Environment["WORKBENCH_CACHE"] = cache;
            return Tool.RunAsync(start);
        }
        (await Data("get")).Succeeded();
        File.AppendAllText(
            Path.Combine(
                cache,
                Path.GetRelativePath(Storage.Cache, FileStore.Default.PathOf(Dataset.Named("hungary-outline").Files[0]))
            ),
            " "
        );
        Assert.Equal(1, (await Data("verify")).ExitCode);
        Assert.Contains("damaged", (await Data("get")).Succeeded().Errors);
        Assert.Contains("1 intact", (await Data("verify")).Succeeded().Output);
        Assert.Contains("entsoe-py", (await Data("list")).Succeeded().Output);
    }

    [Fact]
    public void Notebooks_are_kept_without_outputs() =>
        Assert.All(
            Directory
                .GetFiles(Path.Combine(Machine.Root, "notebooks"), "*.ipynb")
                .SelectMany(path => Cli.Notebook.Read(path).Cells),
            cell => Assert.Empty(cell.Outputs)
        );

    /// <summary>Each paper has its figure and fits a laptop's screen, and nothing sticks out of a phone's.</summary>
    private static async Task AssertFirstPageAsync(string path)
    {
        await using var browser = await Browser.OpenAsync(new Uri(path).AbsoluteUri);
        var page = browser.Page;
        await page.SetViewportSizeAsync(1366, 768);
        Assert.Equal(5, await browser.AssertFiguresDrawnAsync());
        Assert.Equal(0, await page.Locator("table:visible").CountAsync());
        var heights = await page.EvaluateAsync<int[]>(
            "[...document.querySelectorAll('section')].map(s => s.offsetHeight)"
        );
        Assert.All(heights, height => Assert.InRange(height, 200, 768));

        await page.SetViewportSizeAsync(375, 700);
        await page.ReloadAsync();
        await browser.AssertFiguresDrawnAsync();
        Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
