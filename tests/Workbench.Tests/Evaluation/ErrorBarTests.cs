using Xunit.Abstractions;

namespace Workbench.Tests;

public class ErrorBarTests(ITestOutputHelper output)
{
    private const int Experiments = 400;
    private const double ErrorOfBetter = 0.10;
    private const double ErrorOfWorse = 0.12;
    private const double SwingOfWeather = 0.2;

    private static readonly TimeAxis Year = TimeAxis.Hourly(2021, 2021);

    /// <summary>
    /// The weather decays in two days, as wind does, and the errors in half a day or a day. The true scores follow from
    /// the variances.
    /// </summary>
    [Theory]
    [InlineData(12)]
    [InlineData(24)]
    [Trait("Category", "Slow")]
    public void Intervals_cover_the_truth_in_about_95_of_100_autocorrelated_years(double errorHours)
    {
        var trueR = SwingOfWeather / double.Hypot(SwingOfWeather, ErrorOfBetter);
        var hits = new Dictionary<string, int>();
        void Count(string name, Estimate estimate, double truth) =>
            hits[name] = hits.GetValueOrDefault(name) + (estimate.Low <= truth && truth <= estimate.High ? 1 : 0);

        for (var seed = 0; seed < Experiments; seed++)
        {
            var weeks = new ResampledWeeks(Simulated(seed, errorHours));
            Count("RMSE", weeks.Of(score => score.Rmse, "better"), ErrorOfBetter);
            Count("bias", weeks.Of(score => score.Mbe, "better"), 0);
            Count("r", weeks.Of(score => score.R, "better"), trueR);
            Count("ratio", weeks.OfPair(score => score.Rmse, "worse", "better", (a, b) => a / b), 1.2);
            Count("difference", weeks.OfPair(score => score.Rmse, "worse", "better", (a, b) => a - b), 0.02);
        }

        output.WriteLine(string.Join(", ", hits.Select(hit => $"{hit.Key} {100.0 * hit.Value / Experiments} %")));
        Assert.All(hits, hit => Assert.InRange(hit.Value / (double)Experiments, 0.90, 0.985));
    }

    [Fact]
    public void The_fast_and_the_general_way_draw_the_same_weeks()
    {
        var whole = Simulated(seed: 1, errorHours: 12);
        var withGaps = whole.Where(Of(Year, Unit.Ratio, time => time.Month != 3 && time.Hour > 5 ? 1 : 0));
        Func<Score, double>[] scores =
        [
            score => score.R,
            score => score.R2,
            score => score.Mbe,
            score => score.Nmae,
            score => score.Nrmse,
            score => score.VarianceRatio,
        ];

        foreach (var score in scores)
        {
            var fast = withGaps.EstimateDifference(score, "worse", less: "better");
            var general = withGaps.EstimateAny(weeks => score(weeks.Score("worse")) - score(weeks.Score("better")));
            Close([general.Value, general.Low, general.High], [fast.Value, fast.Low, fast.High]);
        }
    }

    [Fact]
    public void No_ramp_spans_two_drawn_weeks()
    {
        var rising = Of(Year, Unit.Megawatt, time => (time - Year.Start).TotalHours);
        var steepest = new Comparison(rising, rising).EstimateAny(weeks => weeks.Observed.Ramps().Abs().Quantile(1));
        Assert.Equal((1, 1), (steepest.Low, steepest.High));
    }

    [Fact]
    public void Few_years_get_students_interval()
    {
        // By hand: the mean is 4, the standard error √(20/3)/2, and t with three degrees of freedom is 3.1824.
        double[] figures = [1, 3, Gap, 5, 7];
        var mean = Estimate.OverYears([0, 1, 2, 3, 4], year => figures[year]);
        Close([4, 4 - 4.1085, 4 + 4.1085], [mean.Value, mean.Low, mean.High], 1e-4);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    [InlineData(40)]
    public void An_interval_over_years_covers_the_true_mean(int years)
    {
        var random = new Rng(seed: years);
        var estimates = Enumerable
            .Range(0, Experiments)
            .Select(_ => Estimate.OverYears(Enumerable.Range(0, years), _ => random.Normal()));
        var covered = estimates.Count(estimate => estimate is { Low: <= 0, High: >= 0 });
        Assert.InRange(covered / (double)Experiments, 0.92, 0.985);
    }

    [Fact]
    public void Too_little_data_gives_no_interval_and_says_what_would()
    {
        var month = Simulated(seed: 1, errorHours: 12).Where(Of(Year, Unit.Ratio, time => time.Month == 1 ? 1 : 0));

        var ofWeeks = month.Estimate(score => score.Rmse);
        var ofYears = Estimate.OverYears([2021], _ => 5);

        Assert.Equal((false, "An interval needs 8 weeks, and the data has 5."), (ofWeeks.HasInterval, ofWeeks.Method));
        Assert.Equal((5, false), (ofYears.Value, ofYears.HasInterval));
        Assert.False(Estimate.OfYearlyFigures([1, 2], figures => figures.Max() - figures.Min()).HasInterval);
    }

    [Fact]
    public void Tables_of_several_models_say_which_differences_are_noise()
    {
        var pair = Simulated(seed: 2, errorHours: 12);
        var errors = pair["better"] - pair.Observed;
        var twin = pair.Observed + errors.With([.. errors.Values.Reverse()]) * 1.001;
        var comparison = new Comparison(pair.Observed, pair["worse"], twin.Named("twin"), pair["better"]);

        var ranking = comparison.Ranking();

        Assert.Equal(["better", "twin", "worse"], ranking.RowNames);
        Assert.Equal(["twin", "better", ""], ranking.Rows.Select(row => row[^1]));
        Assert.All([comparison.ScoresByModel(), comparison.Summary(), comparison.Scores()], table =>
            Assert.Contains("better ≈ twin < worse", table.Note)
        );
    }

    private static Comparison Simulated(int seed, double errorHours)
    {
        var random = new Rng(seed);
        var observed = Persistent(random, hours: 48, SwingOfWeather).Map(swing => 1 + swing);
        var shared = Persistent(random, errorHours, deviation: 1);
        TimeSeries Model(string name, double error)
        {
            var errors = (shared + Persistent(random, errorHours, deviation: 1)) * (error / Math.Sqrt(2));
            return (observed + errors).Named(name);
        }
        return new(observed, Model("better", ErrorOfBetter), Model("worse", ErrorOfWorse));
    }

    /// <summary>A first-order autoregressive series whose correlation falls to 1/e in some hours.</summary>
    private static TimeSeries Persistent(Rng random, double hours, double deviation)
    {
        var memory = Math.Exp(-1 / hours);
        var values = new double[Year.Count];
        values[0] = deviation * random.Normal();
        for (var hour = 1; hour < values.Length; hour++)
            values[hour] = memory * values[hour - 1] + deviation * Math.Sqrt(1 - memory * memory) * random.Normal();
        return new("series", Year, values, Unit.Ratio);
    }
}
