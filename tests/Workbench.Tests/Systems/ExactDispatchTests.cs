namespace Workbench.Tests;

/// <summary>What must hold for any dispatch with the least lack. <c>RealPyPsaTests</c> shows that it is the least.</summary>
public class ExactDispatchTests
{
    private static readonly TimeAxis January = TimeAxis.Hourly(2017, 2017).Between(Utc(2017), Utc(2017, 2));

    [SkippableTheory]
    [InlineData(1, 0.0002)]
    [InlineData(1, 0.05)]
    [InlineData(2, 0.002)]
    [InlineData(3, 0.0002)]
    [InlineData(3, 0.05)]
    [Trait("Category", "Slow")]
    public void Flows_add_up_and_keep_every_limit_whatever_the_order_of_the_lists(int zones, double share)
    {
        Area[] areas = [Machine.Sample("PT"), Machine.Sample("ES"), Machine.Sample("FR")];
        var axis = TimeAxis.Hourly(2017, 2017).Between(Utc(2017, 1, 10), Utc(2017, 2, 20));
        for (var seed = 0; seed < 2; seed++)
        {
            var systems = SeededSystems.Lacking(share, areas[..zones], axis, seed);
            var reversed = new LinkedSystems(
                systems
                    .Zones.Reverse()
                    .Select(zone =>
                        (zone.Name, zone.System with { Technologies = [.. zone.System.Technologies.Reverse()] })
                    ),
                systems.Links.Reverse()
            );
            var (dispatch, other) = (systems.Run(), reversed.Run());

            foreach (var (zone, _) in systems.Zones)
            {
                AssertFeasible(dispatch[zone]);
                Assert.Equal(dispatch[zone].Unserved.Values, other[zone].Unserved.Values);
                Assert.True(dispatch[zone].HoursShortIfSpread() >= dispatch[zone].Unserved.HoursAbove(0));
                if (zones > 1)
                    Assert.False(dispatch[zone]["net imports"].Where(dispatch[zone].Unserved).Quantile(0) < -1e-4);
            }

            var blind = systems.Zones.Sum(zone => dispatch[zone.Name].UnservedWithoutForesight().Energy());
            Assert.InRange(dispatch.Unserved.Energy(), 1, blind + 1e-4);
        }
    }

    [Fact]
    public void A_budget_that_is_a_little_too_small_leaves_one_hour_short()
    {
        var hydro = new Plant("hydro", 100) { Budget = EnergyBudget.PerMonth(74_300) };
        var dispatch = new PowerSystem(TimeSeries.Of("load", January, Unit.Megawatt, 100), [hydro]).Run();

        Assert.Equal(100, dispatch.Unserved.Energy(), 1e-6);
        Assert.Equal(1, dispatch.Unserved.HoursAbove(0));
        Assert.Equal(744, dispatch.HoursShortIfSpread());
    }

    [Fact]
    public void A_slow_storage_charges_a_fast_one_if_it_knows_the_future()
    {
        var slow = new PumpedStorage("slow", 5) { EnergyLimit = 100, InitialLevel = 1 };
        var fast = new PumpedStorage("fast", 20) { EnergyLimit = 20, Efficiency = 0.8 };
        var dispatch = new PowerSystem(Hourly(Unit.Megawatt, 0, 0, 20), [slow, fast]).Run();

        Close([5, 5, 0], dispatch["fast pumping"].Values);
        Close([0, 0, 7], dispatch.Unserved.Values);
        Close([0, 0, 15], dispatch.UnservedWithoutForesight().Values);
    }

    [Fact]
    public void A_reservoir_carries_water_over_the_months_and_sells_only_its_inflow()
    {
        var axis = TimeAxis.Hourly(2021, 2021);
        var melt = Of(axis, Unit.Megawatt, time => time.Month == 5 ? 100 : 0);
        var load = Of(axis, Unit.Megawatt, time => time.Month == 12 ? 150 : 80);
        var lake = new Reservoir("lake", 100, melt, EnergyLimit: 100_000) { InitialLevel = 0.2 };

        var dispatch = new PowerSystem(load, [lake, new Plant("gas", 100)]).Run();

        AssertFeasible(dispatch);
        Assert.Equal(0, dispatch.Unserved.Energy());
        Assert.InRange(dispatch.Energy("lake"), 0.8 * melt.Energy(), melt.Energy() + 1e-6);
        Assert.InRange(dispatch.StateOfCharge("lake").Values[^1], 0.2 - 1e-9, 0.4);
    }

    [Theory]
    [InlineData(1000, 10, 30)]
    [InlineData(15, 15, 45)]
    public void Zones_share_in_proportion_to_their_own_lack_as_far_as_the_links_allow(
        double linkToB,
        double lackOfA,
        double lackOfB
    )
    {
        static PowerSystem Zone(double load) => new(Hourly(Unit.Megawatt, load), [new Plant("gas", 100)]);
        Interconnector[] links = [new("C", "A", linkToB > 100 ? 1000 : 5), new("C", "B", linkToB, CapacityBack: 0)];

        var dispatch = new LinkedSystems([("A", Zone(120)), ("B", Zone(160)), ("C", Zone(60))], links).Run();

        Assert.Equal(lackOfA, dispatch["A"].Unserved[0], 1e-5);
        Assert.Equal(lackOfB, dispatch["B"].Unserved[0], 1e-5);
        Assert.Equal(60 - lackOfB, dispatch.Flow("C", "B")[0], 1e-5);
    }

    [Fact]
    public void Zones_and_links_that_do_not_fit_are_refused()
    {
        var system = new PowerSystem(Hourly(Unit.Megawatt, 5, 5), [new Plant("gas", 10)]);
        var later = system with { Demand = system.Demand.Shift(TimeSpan.FromDays(365)) };

        Refused(() => new LinkedSystems([("A", system)], [new("A", "X", 5)]).Run(), "no zone 'X'");
        Refused(() => new LinkedSystems([("A", system), ("B", later)], []).Adequacy(), "same years");
        Refused(() => new LinkedSystems([("A", system), ("A", system)], []).Run(), "Two zones");
        Refused(() => new LinkedSystems([("A", system), ("B", system)], [new("A", "B", -5)]).Run(), "link from 'A'");
        Refused(() => system.With(new Plant("gas", 10) { Outages = new(2, 5, 50) }).Adequacy(), "outage rate of 'gas'");
    }

    private static void AssertFeasible(Dispatch dispatch)
    {
        const double Slack = 1e-3;
        var system = dispatch.System;
        var storages = system.Technologies.OfType<PumpedStorage>().ToList();
        var given = system.Technologies.Select(one => dispatch[one.Name]).Append(dispatch.Unserved).Sum();
        var taken = storages
            .Select(one => dispatch[$"{one.Name} pumping"])
            .Concat([dispatch["demand"], dispatch.Curtailed])
            .Sum();
        Close(given.Values, taken.Values, Slack);

        foreach (var one in system.Technologies.OfType<Competitor>())
            Assert.All([0, 1], end => Assert.InRange(dispatch[one.Name].Quantile(end), -Slack, one.Capacity + Slack));

        foreach (var storage in storages)
        {
            var level = storage.InitialLevel * storage.EnergyLimit!.Value;
            foreach (
                var (output, pumped) in dispatch[storage.Name].Values.Zip(dispatch[$"{storage.Name} pumping"].Values)
            )
            {
                level += storage.Efficiency * pumped - output;
                Assert.InRange(level, -Slack, storage.EnergyLimit.Value + Slack);
                Assert.InRange(pumped, 0, output > 0 ? 0 : storage.Capacity + Slack);
            }
        }

        foreach (var lake in system.Technologies.OfType<Reservoir>())
        {
            var level = lake.InitialLevel * lake.EnergyLimit;
            foreach (var (output, inflow) in dispatch[lake.Name].Values.Zip(lake.Inflow.Values))
                Assert.InRange(level = Math.Min(lake.EnergyLimit, level + inflow - output), -Slack, lake.EnergyLimit);
        }

        foreach (var plant in system.Technologies.OfType<Plant>())
        {
            foreach (var period in plant.Budget?.On(system.Demand.Axis) ?? [])
                Assert.InRange(dispatch[plant.Name].Data[period.Steps].Sum(), 0, period.Energy + Slack);
        }
    }
}
