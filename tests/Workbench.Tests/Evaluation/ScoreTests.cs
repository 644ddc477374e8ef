namespace Workbench.Tests;

public class ScoreTests
{
    [Fact]
    public void Scores_match_a_case_worked_by_hand_and_pass_over_gaps()
    {
        // x = 1, 2, 3, 6 and f = 2, 2, 5, 5: the sums of squares about the means are 14 and 9, and that of the products 9.
        var score = new Comparison(
            Hourly(Unit.Megawatt, 1, 2, Gap, 3, 6, 9),
            Hourly(Unit.Megawatt, 2, 2, 7, 5, 5, Gap)
        ).Score();
        Assert.Equal(4, score.Count);
        Close(
            [9 / Math.Sqrt(14 * 9), 1 - 6 / 14.0, 0.5, 1, Math.Sqrt(1.5), 1 / 3.0, Math.Sqrt(1.5) / 3, 9 / 14.0],
            [score.R, score.R2, score.Mbe, score.Mae, score.Rmse, score.Nmae, score.Nrmse, score.VarianceRatio]
        );
    }

    [Fact]
    public void Each_year_is_scored_alone_and_then_all_together()
    {
        var axis = TimeAxis.Hourly(2021, 2022);
        var table = new Comparison(
            Of(axis, Unit.Ratio, time => time.Hour),
            Of(axis, Unit.Ratio, time => time.Hour + (time.Year == 2021 ? 1 : -3))
        ).Scores();
        Close(
            [1, -3, -1, Math.Sqrt(5)],
            [table["2021", "MBE"], table["2022", "MBE"], table["Overall", "MBE"], table["Overall", "RMSE"]]
        );
    }

    [Fact]
    public void Series_in_different_units_or_without_a_common_step_are_refused()
    {
        Refused(() => new Comparison(Hourly(Unit.Megawatt, 1), Hourly(Unit.CapacityFactor, 1)), "MW");
        Refused(() => new Comparison(Hourly(Unit.Ratio, 1, Gap), Hourly(Unit.Ratio, Gap, 1)), "no step");
    }
}
