using System.Text.Json.Nodes;

namespace Workbench.Tests;

/// <summary>What a notebook's cells add up to, on the real kernel.</summary>
public class DirectiveTests
{
    [Fact]
    public async Task Sections_methods_imports_and_several_results_make_one_run_in_any_culture()
    {
        var helper = Machine.Write("helper.csx", "var imported = 7;");
        var notebook = Tool.Notebook(
            "study",
            "var x = 1.5;",
            "var first = new Results(Catalog.Open(\"hungary\"), \"gerse\").Add(\"x\", x);",
            "var absent = first.Section(\"tides\", isMet: false, \"gerse.svr-best\"); var on = true;",
            "#!section absent\nthis is not even compiled",
            "#!section on\nvar second = new Results().Add(\"year\", DateTime.Parse(\"2017-01-01\").Year);",
            "var seed = 3;",
            "#!methods 01-hungary-mlp.ipynb",
            $"#!import {helper}",
            "second.Add(\"mean-load\", meanLoad).Add(\"seed\", seed).Add(\"imported\", imported);",
            "MayerWind(Catalog.Open(\"hungary\").Weather)"
        );
        var document = JsonNode.Parse(File.ReadAllText(notebook))!;
        document["cells"]![1]!["metadata"]!["tags"] = new JsonArray("parameters");
        File.WriteAllText(notebook, $"{document}");
        var folder = Machine.NewFolder();
        var start = Tool.Describe(["reproduce", notebook, "--data", "demo", "-p", "x=2.5", "--out", folder]);
        start.Environment["LC_ALL"] = "th_TH.UTF-8";

        var run = (await Tool.RunAsync(start, folder)).Succeeded();

        Assert.Equal([2.5, 2017, 6602.6, 3, 7], run.Results.Select(result => result.Value));
        Assert.Equal(ClaimOutcome.Synthetic, run.Claim("gerse.svr-best").Outcome);
        Assert.Contains("Left out, since it needs tides.", File.ReadAllText(run.Report));
        Assert.Contains("Seed = 3", File.ReadAllText(run.Report));

        var record = RunRecord.Read(run.Notebook);
        Assert.Equal("2.5", record.Parameters["x"]);
        Assert.Equal(
            ["01-hungary-mlp.ipynb", "helper.csx"],
            record.Inputs!.Select(input => Path.GetFileName(input.Name)).Order()
        );
    }

    [Fact]
    public async Task A_directive_that_names_nothing_says_so()
    {
        string[] notebooks =
        [
            Tool.Notebook("a", "#!section nowhere\n1"),
            Tool.Notebook("b", "#!methods 00-start-here.ipynb"),
        ];

        var run = await Tool.ReproduceAsync([.. notebooks, "--data", "demo"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("'nowhere' is neither", run.Errors);
        Assert.Contains("no code cell with the tag 'method'", run.Errors);
    }

    [Fact]
    public async Task A_relative_path_is_tried_from_the_notebook_and_then_from_the_workspace()
    {
        var notebook = Tool.Notebook(
            "paths",
            "var rows = DataFile.ReadTable(\"tests/Workbench.EndToEnd/outcomes.tsv\").Rows.Count;",
            "new Results().Add(\"workspace\", rows).Add(\"beside\", DataFile.ReadTable(\"README.md\").Rows.Count);"
        );
        File.WriteAllText(Path.Combine(Path.GetDirectoryName(notebook)!, "README.md"), "name,value\na,1\nb,2\n");

        var run = (await Tool.ReproduceAsync([notebook, "--data", "demo"])).Succeeded();

        Assert.Equal((PinnedOutcome.All.Count, 2), (run["workspace"], run["beside"]));
    }
}
