namespace Workbench.Tests;

/// <summary>Drawn outages against exact convolutions, on the IEEE Reliability Test System.</summary>
public class RiskTests
{
    private static readonly Plant[] Units =
    [
        .. Reference("ieee-rts-units.csv")
            .Select(row => new Plant($"{row["unit_mw"]} MW", row.Number("unit_mw") * row.Number("units"))
            {
                Outages = new((int)row.Number("units"), row.Number("forced_outage_rate"), row.Number("repair_hours")),
            }),
    ];

    private static readonly TimeSeries Load = Hourly(
        Unit.Megawatt,
        [.. Reference("ieee-rts-load.csv").Select(row => 2850 * row.Number("share_of_peak"))]
    );

    private static readonly PowerSystem Ieee = new(Load, Units);

    [Fact]
    public void The_intervals_hold_the_exact_risk_for_nine_seeds_in_ten()
    {
        var results = Enumerable.Range(0, 40).Select(seed => Ieee.Adequacy(draws: 1000, seed)).ToList();

        Assert.InRange(results.Count(risk => Holds(risk.LossOfLoadHours, 9.394)), 36, 40);
        Assert.InRange(results.Count(risk => Holds(risk.UnservedEnergy, 1176.3)), 36, 40);
        Assert.InRange(results.Count(risk => Holds(risk.Events, 1.913)), 36, 40);
        Assert.Equal(9.394, results.Average(risk => risk.LossOfLoadHours.Value), 0.25);
        Assert.Contains("draws alone", results[0].Events.Method);
    }

    [Fact]
    public void A_plants_credit_is_that_of_the_convolution()
    {
        var added = new Plant("400 MW", 400) { Outages = new(Units: 1, Rate: 0.12, RepairHours: 150) };
        var (before, after) = (Chances(Units), Chances([.. Units, added]));
        var exact = Root(load => ExactRisk(after, load).Energy - ExactRisk(before, 0).Energy);

        var credit = Ieee.CapacityCredit(added, draws: 2000);

        Assert.True(Holds(credit, exact), $"{credit} against {exact}");
        Assert.InRange(credit.High - credit.Low, 5, 0.3 * exact);
        Assert.Equal(100, Ieee.CapacityCredit(new Plant("perfect", 100), draws: 100).Value, 0.01);
        Assert.Equal(0, Ieee.CapacityCredit(added with { Limit = Load * 0 }, draws: 100).Value, 1e-6);
    }

    [Fact]
    public void The_firm_capacity_for_a_standard_is_that_of_the_convolution()
    {
        var chances = Chances(Units);
        var exact = -Root(load => ExactRisk(chances, load).Hours - 3);

        var firm = Ieee.FirmCapacityFor(hours: 3);

        Assert.True(Holds(firm, exact), $"{firm} against {exact}");
        Assert.InRange(firm.High - firm.Low, 5, 0.4 * exact);
    }

    [Fact]
    public void Two_zones_with_a_large_link_have_the_risk_of_one_and_with_none_their_own()
    {
        var tight = Ieee with { DemandCorrection = 1.1 };
        LinkedSystems Joined(double megawatts) => new([("A", tight), ("B", tight)], [new("A", "B", megawatts)]);
        var pooled = Joined(5000).Adequacy(draws: 1000);

        Assert.True(Holds(pooled.UnservedEnergy, ExactRisk(Chances([.. Units, .. Units]), 0, scale: 2.2).Energy));
        Assert.True(
            Holds(Joined(0).Adequacy(draws: 1000)["B"].LossOfLoadHours, ExactRisk(Chances(Units), 0, scale: 1.1).Hours)
        );
        Assert.Equal(
            pooled.UnservedEnergy.Value,
            pooled["A"].UnservedEnergy.Value + pooled["B"].UnservedEnergy.Value,
            1e-6
        );
        Assert.InRange(
            Joined(0).CapacityCredit(new Interconnector("A", "B", 100, CapacityBack: 0), draws: 100).Value,
            70,
            100
        );
    }

    [Fact]
    public void A_unit_is_out_for_its_share_from_the_first_hour_and_takes_its_share_of_the_limit()
    {
        var limit = Hourly(Unit.Megawatt, 60, 60);
        var plant = new Plant("gas", 100) { Limit = limit, Outages = new(Units: 4, Rate: 0.25, RepairHours: 1000) };
        var system = new PowerSystem(limit, [plant]);

        Assert.True(Holds(system.Adequacy(draws: 4000).UnservedEnergy, 2 * 60 * 0.25));
        Assert.Equal(
            120,
            system.With(plant with { Outages = new(4, Rate: 1, 10) }).Adequacy().UnservedEnergy.Value,
            1e-9
        );
        Assert.Equal(0, system.Run().Unserved.Energy());
    }

    [Fact]
    public void Few_years_give_a_wide_interval_that_never_starts_below_zero()
    {
        var load = Of(TimeAxis.Hourly(2019, 2021), Unit.Megawatt, time => time.Date == Utc(2020, 2, 2) ? 120 : 50);
        var system = new PowerSystem(load, [new Plant("gas", 100) { Outages = new(10, 0.001, 5) }]);

        var risk = system.Adequacy(draws: 50);
        var onSamples = new[] { system, system with { DemandCorrection = 0.5 } }.Adequacy(draws: 50);

        Assert.Equal(8, risk.LossOfLoadHours.Value, 1e-9);
        Assert.Equal((0, true), (risk.LossOfLoadHours.Low, risk.LossOfLoadHours.High > 24));
        Assert.Equal(24, risk.ByYear()["2020", "Loss of load"]);
        Assert.Equal(4, onSamples.LossOfLoadHours.Value, 1e-9);
        Assert.Contains("from 2020-02-02", risk.PlotWorstEvent().Title);
    }

    [Fact]
    public void A_risk_that_is_too_small_gives_no_credit()
    {
        Estimate? credit = null;
        var notices = Heard.During(() =>
            credit = (Ieee with { DemandCorrection = 0.5 }).CapacityCredit(new Plant("more", 100), draws: 50)
        );

        Assert.Equal(Gap, credit!.Value);
        Assert.Contains("too small to measure", notices);
    }

    [Fact]
    public void A_mean_of_monte_carlo_runs_says_so_and_stays_above_zero()
    {
        var hours = Ensemble
            .MonteCarlo("hours", runs: 6, [0], (random, _) => Math.Pow(random.NextDouble(), 20))
            .Estimate(0);

        Assert.Contains("6 runs", hours.Method);
        Assert.Equal(0, hours.Low);
    }

    private static bool Holds(Estimate estimate, double exact) => estimate.Low <= exact && exact <= estimate.High;

    private static double Root(Func<double, double> rising)
    {
        var (low, high) = (-512.0, 512.0);
        while (high - low > 0.1)
            (low, high) = rising((low + high) / 2) > 0 ? (low, (low + high) / 2) : ((low + high) / 2, high);
        return low;
    }

    /// <summary>The chance of each whole MW to be what is available.</summary>
    private static double[] Chances(Plant[] plants)
    {
        double[] chances = [1];
        foreach (var plant in plants.SelectMany(plant => Enumerable.Repeat(plant, plant.Outages!.Units)))
        {
            var (size, rate) = ((int)plant.Capacity / plant.Outages!.Units, plant.Outages.Rate);
            var next = new double[chances.Length + size];
            foreach (var (megawatts, chance) in chances.Index())
            {
                next[megawatts] += rate * chance;
                next[megawatts + size] += (1 - rate) * chance;
            }

            chances = next;
        }

        return chances;
    }

    private static (double Hours, double Energy) ExactRisk(double[] chances, double furtherLoad, double scale = 1)
    {
        var (hours, energy) = (0.0, 0.0);
        foreach (var load in Load.Values.Select(value => scale * value + furtherLoad))
        {
            for (var megawatts = 0; megawatts < Math.Min(load, chances.Length); megawatts++)
            {
                hours += chances[megawatts];
                energy += chances[megawatts] * (load - megawatts);
            }
        }

        return (hours, energy);
    }
}
