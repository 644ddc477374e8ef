using Workbench.Cli;

namespace Workbench.Tests;

public class SweepPlanTests
{
    [Theory]
    [InlineData("area,threshold\nhungary,0.01\ngermany,\n")]
    [InlineData("\uFEFFarea;threshold\r\nhungary;0,01\r\n\r\ngermany;\r\n")]
    public void Each_row_meets_each_combination(string table) =>
        Assert.Equal(
            [
                "area=hungary, threshold=0.01, seed=1",
                "area=hungary, threshold=0.01, seed=2",
                "area=germany, seed=1",
                "area=germany, seed=2",
            ],
            Plan(table, "seed=1..2").Runs.Select(run => $"{run}")
        );

    [Fact]
    public void A_comma_is_a_decimal_mark_only_in_a_number() =>
        Assert.Equal("area=1,5, threshold=0.5", $"{Plan("area;threshold\n1,5;0,5\n").Runs.Single()}");

    [Fact]
    public void A_table_may_have_one_column() =>
        Assert.Equal(["area=hungary", "area=berlin"], Plan("area\nhungary\nberlin\n").Runs.Select(run => $"{run}"));

    [Fact]
    public void Every_value_is_checked_before_anything_runs()
    {
        Refused(() => Plan(null, "seed=1,two"), "whole number", "two");
        Refused(() => Plan(null, "sead=1"), "sead", "seed");
        Refused(() => Plan("seed\n1\n", "seed=2"), "twice");
    }

    [Fact]
    public void A_run_keeps_its_id_until_its_input_changes()
    {
        var area = Machine.Write("area.json", "one");
        var before = Plan(null, $"area={area}", "seed=1").Runs[0].Id;
        Assert.Equal(before, Plan(null, "seed=0..1", $"area={area}").Runs[1].Id);
        File.WriteAllText(area, "two");
        Assert.NotEqual(before, Plan(null, $"area={area}", "seed=1").Runs[0].Id);
    }

    [Fact]
    public void A_finished_run_is_outdated_by_another_library_a_changed_file_or_a_new_one()
    {
        var plan = Plan(null, "seed=1") with { Folder = Machine.NewFolder(), Library = "0.1.0" };
        var run = plan.Runs[0];
        var data = Machine.Write("2019.csv", "one");
        var pattern = Path.Combine(Path.GetDirectoryName(data)!, "*.csv");
        Finish(plan.FolderOf(run), data, pattern);
        Assert.Empty(plan.Missing());
        Assert.Equal([run], (plan with { Library = "0.2.0" }).Missing());

        File.WriteAllText(data, "other");
        Assert.Equal($"{data} has changed", plan.WhyOutdated(run));
        File.WriteAllText(data, "one");
        Assert.Empty(plan.Missing());

        File.Copy(data, data.Replace("2019", "2020"));
        Assert.Contains("other files", plan.WhyOutdated(run));
        Directory.Delete(Path.GetDirectoryName(data)!, recursive: true);
        Assert.Empty(plan.Missing());
    }

    private static void Finish(string folder, string data, string pattern)
    {
        var log = new InputLog(Directory.CreateDirectory(folder).FullName);
        using (var file = File.OpenRead(data))
            log.NoteRead(file);
        log.NoteSearch(pattern, [data]);
        new RunRecord(1, "01", "", new Dictionary<string, string>(), default, 1, null).Write(folder);
        RunOrigin.Of(folder, "0.1.0", InputLog.Take(folder)).Write(folder);
    }

    private static SweepPlan Plan(string? table, params string[] grid) =>
        SweepPlan.Create(
            Workspace.Find().Open(["01"])[0].Path,
            "",
            DataKind.Demo,
            table is null ? null : Machine.Write("runs.csv", table),
            Parameters.Parse(grid),
            Parameters.Parse([])
        );
}
