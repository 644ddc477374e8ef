using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Workbench.Tests;

public class MeanVarianceTests
{
    // Two uncorrelated assets against 100 MW: means 0.2 and 0.4, and standard deviations 0.1 and 0.3.
    private static readonly Asset Calm = new("north", "pv", Hourly(Unit.CapacityFactor, 0.1, 0.3, 0.1, 0.3)),
        Wild = new("south", "wind", Hourly(Unit.CapacityFactor, 0.1, 0.1, 0.7, 0.7));
    private static readonly TimeSeries Demand = Hourly(Unit.Megawatt, 100, 100, 100, 100);
    private static readonly MeanVariance Pair = new([Calm, Wild], Demand);

    [Fact]
    public void A_held_out_year_is_scored_with_the_mix_that_the_others_chose()
    {
        // Each asset is steady in one year and swings in the other, so each year chooses what the other punishes.
        var axis = TimeAxis.Hourly(2021, 2022);
        Asset SteadyIn(int year)
        {
            double Swing(DateTime time) => (time.Year == year ? 0.01 : 0.2) * (time.Hour % 2 == 0 ? 1 : -1);
            return new($"{year}", "wind", Of(axis, Unit.CapacityFactor, time => 0.4 + Swing(time)));
        }
        var analysis = new MeanVariance([SteadyIn(2021), SteadyIn(2022)], Of(axis, Unit.Megawatt, _ => 100));

        var heldOut = analysis.HeldOutRatios(others => others.MaximumRatio(total: 100));

        Assert.Equal(40, analysis.InYears(2021).MaximumRatio(total: 100).Ratio, 0.01);
        Close([2, 2], heldOut.Values, 0.01);
        Close([Gap], analysis.InYears(2021).HeldOutRatios(others => others.MaximumRatio(total: 100)).Values);
    }

    [Fact]
    public void The_solver_agrees_with_cvxopt() =>
        Assert.All(Reference("quadratic-programs.csv").GroupBy(row => (int)row.Number("size")), rows =>
        {
            var (size, x) = (
                rows.Key,
                Matrix<double>.Build.DenseOfRowMajor(
                    40,
                    rows.Key,
                    Peer.Data(40, rows.Key).Samples.Values.Select(value => (double)value)
                )
            );
            double[] Vector(Func<int, double> entry) => [.. Enumerable.Range(0, size).Select(entry)];
            Constraint[] constraints =
            [
                new(Vector(_ => 1), 1, IsEquality: true),
                new(Vector(i => 0.5 + i / (size - 1.0)), rows.First().Number("reach")),
                .. Enumerable
                    .Range(0, size)
                    .SelectMany(at =>
                        new Constraint[]
                        {
                            new(Vector(i => i == at ? 1 : 0), 0),
                            new(Vector(i => i == at ? -1 : 0), -rows.First().Number("cap")),
                        }
                    ),
            ];
            Close(
                rows.Select(row => row.Number("x")),
                QuadraticProgram.Solve(x.TransposeThisAndMultiply(x), [.. -x.Row(0)], constraints)!.Value.X,
                1e-6
            );
        });

    [Fact]
    public void Solutions_of_random_programs_meet_the_optimality_conditions() =>
        Gen.Select(Gen.Int[1, 10], Gen.Int[0, 25], Gen.Int)
            .Sample(
                (size, count, seed) =>
                {
                    var random = new Rng(seed);
                    Vector<double> Draw() => Vector<double>.Build.Dense(size, _ => random.Normal());
                    var (root, linear, feasible) = (
                        Matrix<double>.Build.Dense(size + 2, size, (_, _) => random.Normal()),
                        5 * Draw(),
                        Draw()
                    );
                    var g = root.TransposeThisAndMultiply(root) + 0.01 * Matrix<double>.Build.DenseIdentity(size);
                    List<Constraint> constraints =
                    [
                        .. Enumerable
                            .Range(0, count)
                            .Select(i => (Normal: Draw(), Equal: i < Math.Min(2, size - 1)))
                            .Select(one => new Constraint(
                                [.. one.Normal],
                                one.Normal * feasible - (one.Equal ? 0 : random.NextDouble()),
                                one.Equal
                            )),
                    ];
                    constraints.AddRange([.. constraints.Take(3)]);

                    var (solution, multipliers) = QuadraticProgram.Solve(g, [.. linear], constraints)!.Value;
                    var x = Vector<double>.Build.Dense(solution);
                    var gradient = g * x + linear;
                    foreach (var (constraint, multiplier) in constraints.Zip(multipliers))
                    {
                        var normal = Vector<double>.Build.Dense(constraint.Normal);
                        var margin = normal * x - constraint.Bound;
                        Assert.True(
                            constraint.IsEquality
                                ? Math.Abs(margin) < 1e-7
                                : margin > -1e-7 && multiplier > -1e-9 && Math.Abs(margin * multiplier) < 1e-6
                        );
                        gradient -= multiplier * normal;
                    }
                    Assert.InRange(gradient.InfinityNorm(), 0, 1e-6);
                },
                iter: 1000
            );

    [Fact]
    public void Contradicting_constraints_have_no_solution() =>
        Assert.Null(
            QuadraticProgram.Solve(
                Matrix<double>.Build.DenseIdentity(2),
                [0, 0],
                [new([1, 1], 2), new([-1, 0], 0), new([0, -1], -1)]
            )
        );

    [Fact]
    public void The_special_mixes_match_their_closed_forms()
    {
        // Least variance weighs by 1/σ², and the best ratio by μ/σ².
        Close([90, 10], Pair.MinimumVariance(100).Capacities, 1e-6);
        Close([900 / 11.0, 200 / 11.0], Pair.MaximumRatio(100).Capacities, 1e-6);
        Assert.Equal(Math.Sqrt(4 + 16 / 9.0), Pair.MaximumRatio(100).Ratio, 1e-9);
        var half = Pair.Prescribe(_ => 50);
        Close(
            [0.3, Math.Sqrt(0.025), 0.5, 0.25, 0.25],
            [half.Penetration, half.StandardDeviation, half.Share("pv"), half.Shortage(0.85), half.Saturation(0.45)]
        );
        Close([50, 50], Pair.HighPenetration(100, half.StandardDeviation).Capacities, 1e-5);
    }

    [Fact]
    public void A_frontier_runs_from_the_least_variance_to_the_highest_mean_with_no_dominated_point()
    {
        var mixes = Pair.Frontier(100).Mixes;
        Close([0.22, 0.4], [mixes[0].Penetration, mixes[^1].Penetration], 1e-7);
        Assert.All(mixes.Zip(mixes.Skip(1)), pair =>
            Assert.True(
                pair.First.Penetration < pair.Second.Penetration
                    && pair.First.StandardDeviation < pair.Second.StandardDeviation
            )
        );
    }

    [Fact]
    public void Strategies_ignore_covariances_and_are_scored_with_them()
    {
        var twins = new MeanVariance([Calm, Calm with { Zone = "east" }, Wild], Demand);
        Close([45, 45, 10], twins.MinimumVariance(100).Capacities, 1e-3);
        Close([900 / 19.0, 900 / 19.0, 100 / 19.0], twins.MinimumVariance(100, MixStrategy.Base).Capacities, 1e-5);
        Assert.Equal(
            Math.Sqrt(18 * 18 * 0.01 + 0.09) / 19,
            twins.MinimumVariance(100, MixStrategy.Technology).StandardDeviation,
            1e-7
        );
        Close(
            [45, 45, 10],
            new MeanVariance([Calm, Calm with { Technology = "csp" }, Wild], Demand)
                .MinimumVariance(100, MixStrategy.Technology)
                .Capacities,
            1e-3
        );
    }

    [Fact]
    public void Limits_hold_and_what_they_rule_out_is_refused()
    {
        var limited = new MeanVariance(
            [Calm with { MinCapacity = 20 }, Wild with { MinCapacity = 30, MaxCapacity = 60 }],
            Demand
        );
        Close([70, 30], limited.MaximumRatio(100).Capacities, 1e-3);
        Close([40, 60], limited.Frontier(100).Mixes[^1].Capacities, 1e-5);
        Refused(() => limited.Optimal(0.35, 100), "cannot be reached", "at most 0.32");
        Refused(() => limited.MinimumVariance(40), "40 MW cannot be met");
        Refused(() => Pair.HighPenetration(100, 0.01), "as low as 0.01");
    }

    [Fact]
    public void Output_is_divided_by_the_demand_step_by_step_and_years_can_be_drawn()
    {
        var axis = TimeAxis.Hourly(2021, 2022);
        var analysis = new MeanVariance(
            [new("a", "pv", Of(axis, Unit.CapacityFactor, time => time.Year == 2021 ? 0.2 : 0.6))],
            Of(axis, Unit.Megawatt, time => time.Hour < 12 ? 50 : 200)
        );
        Assert.Equal(0.25, analysis.InYears(2021).Prescribe(_ => 100).Penetration, 1e-9);
        Close(
            [0.25, 0.5, 0.75],
            analysis
                .Bootstrap("mean", [100], (sample, megawatts) => sample.Prescribe(_ => megawatts).Penetration)
                .At(100)
                .Select(mean => Math.Round(mean, 6))
                .Distinct()
                .Order()
        );
    }

    [Fact]
    public void Variance_falls_into_the_band_that_it_comes_from()
    {
        var bands = new[]
        {
            Of(TimeAxis.Hourly(2021, 2022), Unit.Ratio, time =>
                (time.Hour < 12 ? 1 : -1) + (time.Year == 2021 ? 2 : -2)
            ),
        }.VarianceBands();
        Close([0.2, 0, 0.8], bands.Columns.Skip(1).Select(band => bands["series", band]));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(0.77)]
    public void Constant_series_give_a_mix_that_does_not_vary(double level)
    {
        var years = new TimeAxis(Utc(2015), TimeAxis.Hour, 3 * 8760);
        Asset Flat(string zone, double value) => new(zone, "wind", Of(years, Unit.CapacityFactor, _ => value));
        var analysis = new MeanVariance([Flat("A", level), Flat("B", 0.2)], Of(years, Unit.Megawatt, _ => 777));

        var mixes = analysis
            .Frontier(total: 100)
            .Mixes.Append(analysis.MaximumRatio(100))
            .Append(analysis.Optimal(0.1));

        Assert.All(mixes, mix => Assert.Equal(0, mix.StandardDeviation));
    }
}
