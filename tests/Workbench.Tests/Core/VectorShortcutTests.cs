using System.Collections.Concurrent;

namespace Workbench.Tests;

/// <summary>The quick ways give what the plain ones would.</summary>
[Trait("Vectors", "all")]
public class VectorShortcutTests
{
    private static readonly PowerSystem SmallSystem = new(
        TimeSeries.Of("demand", TimeAxis.Hourly(2020, 2020), Unit.Megawatt, time => 500 + 20 * time.Hour),
        [new Plant("coal", 700, 5), new Plant("gas", 400, 3), new PumpedStorage("dam", 100, 4)]
    );

    [Theory]
    [InlineData(7, 1000)]
    [InlineData(5003, 1000)]
    [InlineData(5003, 3)]
    public void A_quantile_by_selection_is_that_by_sorting(int count, int levels)
    {
        var random = new Rng(1);
        double[] values = [.. Enumerable.Range(0, count).Select(at => at % 5 == 1 ? double.NaN : random.Next(levels))];

        foreach (var probability in (double[])[0, 0.001, 0.33, 0.5, 0.99, 1])
        {
            Assert.Equal(
                Stats.Quantile(Stats.Sorted(values), probability),
                Stats.QuantileOfUnsorted(values, probability)
            );
        }
    }

    [Fact]
    public void An_odd_value_is_found_wherever_it_stands()
    {
        var axis = new TimeAxis(TimeAxis.NewYear(2020), TimeAxis.Hour, 19);
        foreach (var odd in Enumerable.Range(0, axis.Count))
        {
            double[] With(double value) => [.. Enumerable.Range(0, axis.Count).Select(at => at == odd ? value : 5000)];
            TimeSeries Convert(double value, ReadOptions options) =>
                new StoredSeries("load", axis, With(value), at => $"row {at}.").Convert(
                    new(Unit.Megawatt),
                    options,
                    Provenance.None
                );

            Make.Refused(() => Convert(-9999, new()), $"row {odd}.");
            Assert.Equal(With(double.NaN), Convert(9000, new() { ValidMax = 8000 }).Values);
            Assert.Equal(odd, MissingValues.FirstInfinite(With(double.NegativeInfinity)));
            Assert.Equal(1, MissingValues.Count(With(double.NaN)));
        }
    }

    [Fact]
    public void Elementwise_arithmetic_has_the_bits_of_the_plain_one()
    {
        var random = new Rng(1);
        double[] x = [0, -0.0, double.NaN, 1, .. Enumerable.Range(0, 33).Select(_ => random.Normal())];
        double[] y = [-0.0, 0, 1, double.NaN, .. Enumerable.Range(0, 33).Select(_ => random.Normal())];
        void Same(Func<double, double, double> plain, Action<double[]> quick)
        {
            static string Bits(double value) => $"{value:R}";
            var into = x.ToArray();
            quick(into);
            Assert.Equal(x.Zip(y, plain).Select(Bits), into.Select(Bits));
        }

        Same((a, b) => a + b, into => Elementwise.Add(into, y, into));
        Same((a, b) => a - b, into => Elementwise.Subtract(into, y, into));
        Same((a, b) => Math.Max(a - b, 0), into => Elementwise.Excess(into, y, into));
        Same(Math.Min, into => Elementwise.Min(into, y, into));
        Same((a, b) => a * 0.1 + b, into => Elementwise.MultiplyAdd(into, 0.1, y, into));
        Same((a, _) => a * 0.1 + 7, into => Elementwise.MultiplyAdd(into, 0.1, 7, into));
        Same((a, _) => Math.Clamp(a * 3, -1, 2), into => Elementwise.Scale(into, 3, into, low: -1, high: 2));
    }

    [Fact]
    public void What_leaves_a_Monte_Carlo_run_keeps_its_values()
    {
        var escaped = new ConcurrentBag<(Plant Coal, Dispatch Dispatch, TimeSeries? Gas)>();
        double Escape(Random random, double _)
        {
            var coal = new Plant("coal", 700, 10 * random.NextDouble());
            List<Technology> technologies = [.. SmallSystem.With(coal).Technologies];
            var dispatch = new PowerSystem(SmallSystem.Demand, technologies).Run();
            escaped.Add((coal, dispatch, random.Next(2) == 0 ? dispatch["gas"] : null));
            var energy = dispatch.Energy("coal");
            technologies.Clear();
            return energy;
        }

        Ensemble.MonteCarlo("coal", runs: 40, [0], Escape);

        Assert.Contains(escaped, run => run.Gas is null);
        foreach (var (coal, dispatch, gas) in escaped)
        {
            var fresh = SmallSystem.With(coal).Run();
            Assert.Equal(fresh["gas"].Values, (gas ?? dispatch["gas"]).Values);
            Assert.Equal(fresh.Energy("coal"), dispatch.Energy("coal"));
        }
    }

    [Fact]
    public void A_Monte_Carlo_run_allocates_less_than_one_flow()
    {
        static double BytesOfDispatch(Random random, double _)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            SmallSystem.Run().Energy("coal");
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var bytes = Ensemble.MonteCarlo("bytes", runs: 400, [0], BytesOfDispatch);

        Assert.InRange(bytes.Quantile(0.5, 0), 1, sizeof(double) * SmallSystem.Demand.Axis.Count);
    }

    [Fact]
    public void A_later_dispatch_leaves_an_earlier_one_as_it_was()
    {
        var system = SmallSystem;
        var first = system.Run();
        var before = first.Held.Look().Arrays.Select(array => array.ToArray()).ToList();

        system.With(new Plant("coal", 900, 1)).Run();

        Assert.Equal(before, first.Held.Look().Arrays);
        Assert.Equal(before, system.Run().Held.Look().Arrays);
    }
}
