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
