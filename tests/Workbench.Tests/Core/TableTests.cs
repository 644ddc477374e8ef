namespace Workbench.Tests;

public class TableTests
{
    private static readonly object[] Scores =
    [
        new
        {
            Series = "wind",
            Model = "trees",
            Error = 3.0,
        },
        new
        {
            Series = "wind",
            Model = "network",
            Error = 2.0,
        },
        new
        {
            Series = "load",
            Model = "network",
            Error = 1.0,
        },
    ];

    [Fact]
    public void Records_give_their_names_as_headings_in_words()
    {
        var year = 2020;
        var table = Table.From(
            "t",
            [
                new
                {
                    year,
                    VarianceRatio = 0.9,
                    RawPV = 0.1,
                    DemandInTWh = 5,
                },
            ]
        );
        Assert.Equal(["Year", "Variance ratio", "Raw PV", "Demand in TWh"], table.Columns);
        Assert.Equal(0.9, table["2020", "Variance ratio"]);
    }

    [Fact]
    public void Records_of_another_shape_are_refused()
    {
        Refused(() => Table.From("t", [Scores[0], new { Series = "pv" }]), "Record 2", "Series, Model, Error");
        Refused(() => Table.From("t", ["text"]), "records with properties");
        Refused(() => Table.From("t", []), "at least one record");
    }

    [Fact]
    public void A_pivot_keeps_the_order_the_sources_and_empty_cells()
    {
        var grid = Table.From("t", Scores, Demo.Provenance).Pivot("Series", "Model", "Error");

        Assert.Equal(["Series", "trees", "network"], grid.Columns);
        Assert.Equal(["wind", "load"], grid.RowNames);
        Close(
            [3, 2, Gap, 1],
            [grid["wind", "trees"], grid["wind", "network"], grid["load", "trees"], grid["load", "network"]]
        );
        Assert.Equal(3, grid.Max("trees"));
        Assert.True(grid.Provenance.IsSynthetic);
    }

    [Fact]
    public void A_pivot_refuses_two_values_for_one_cell() =>
        Refused(() => Table.From("t", [.. Scores, Scores[0]]).Pivot("Series", "Model", "Error"), "row 4", "'trees'");

    [Fact]
    public void A_column_answers_to_its_property_and_without_its_unit()
    {
        var records = Table.From("Loads", [new { Year = 2020, MeanLoad = 5.0 }]);
        var headed = new Table(
            "Energy",
            ["Year", "Unserved (GWh)", "Spilled (GWh)", "Spilled (%)"],
            [
                [2020, 1, 2, 3],
            ]
        );

        Assert.Equal((5, 5), (records["2020", "MeanLoad"], records["2020", "Mean load"]));
        Assert.Equal((1, 3), (headed["2020", "Unserved"], headed.Max("Spilled (%)")));
        Refused(() => headed["2020", "Spilled"], "Spilled (GWh), Spilled (%)");
    }
}
