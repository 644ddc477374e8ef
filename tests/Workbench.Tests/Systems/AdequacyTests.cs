using System.Text.Json;

namespace Workbench.Tests;

/// <summary>Storage and budgets against linear programs, which Reference/make_adequacy.py solved with SciPy.</summary>
public class AdequacyTests
{
    private static readonly Case[] Cases = JsonSerializer.Deserialize<Case[]>(
        File.ReadAllText(Path.Combine(Machine.Root, "tests", "Workbench.Tests", "Reference", "adequacy.json")),
        JsonSerializerOptions.Web
    )!;

    [Theory]
    [InlineData("one reservoir")]
    [InlineData("one yearly storage")]
    [InlineData("one budget")]
    [InlineData("two budgets")]
    [InlineData("three reservoirs")]
    [InlineData("a reservoir and a budget")]
    [InlineData("one of each")]
    public void Any_stores_leave_the_least_unserved_energy_at_any_priority(string kind)
    {
        foreach (var priority in new[] { 0, 5, 10 })
            Assert.All(OfKind(kind), one => Assert.Equal(one.Unserved, one.UnservedAt(priority), 1e-4));
    }

    [Fact]
    public void The_storage_that_is_needed_is_that_of_the_linear_program_and_serves_all_load() =>
        Assert.All(OfKind("one reservoir").Where(one => one.EnergyAt150Megawatts is not null), one =>
        {
            var system = one.ToSystem(priority: 5);
            var efficiency = one.Storages[0].Efficiency;

            var large = system.StorageNeeded("storage 0", efficiency, capacity: 150);
            var small = system.StorageNeeded("storage 0", efficiency);

            Assert.Equal(one.EnergyAt150Megawatts!.Value, large.EnergyLimit!.Value, 1e-4);
            Assert.Equal(0, system.With(large).Run().Energy("unserved"));
            Assert.Equal(0, system.With(small).Run().Energy("unserved"));
            var tooSmall = system.With(small with { EnergyLimit = 0.99 * small.EnergyLimit });
            Assert.Equal(small.Capacity > 0, tooSmall.Run().Energy("unserved") > 0);
        });

    [Fact]
    public void The_storage_that_is_needed_beside_a_budget_serves_all_load()
    {
        var systems = OfKind("a reservoir and a budget")
            .Select(one => one.ToSystem(priority: 5).With(new Plant("more", 15)));
        var served = 0;
        foreach (var system in systems)
        {
            if (Record.Exception(() => system.StorageNeeded("storage 0")) is WorkbenchException)
                continue;
            Assert.Equal(0, system.With(system.StorageNeeded("storage 0")).Run().Energy("unserved"));
            served++;
        }
        Assert.InRange(served, 15, 30);
    }

    [Fact]
    public void A_mix_that_lacks_energy_is_told_so()
    {
        var system = new PowerSystem(Hourly(Unit.Megawatt, 10, 40), [new Plant("gas", 20)]);
        Refused(() => system.StorageNeeded(efficiency: 0.5), "No storage", "15 MWh");
        Refused(() => system.With(new Plant("gas", 35)).StorageNeeded(efficiency: 1, capacity: 1), "It needs 5 MW");
    }

    [Fact]
    public void A_reservoir_that_is_not_needed_gives_back_at_once_and_never_buys()
    {
        var system = new PowerSystem(
            Hourly(Unit.Megawatt, 10, 10, 10, 10),
            [
                new Profiled("wind", 30, Hourly(Unit.CapacityFactor, 1, 0, 0, 0)),
                new Plant("gas", 10),
                new PumpedStorage("store", 20) { Efficiency = 0.75, EnergyLimit = 100 },
            ]
        );
        Close([0, 10, 5, 0], system.Run()["store"].Values);
        Close([20, 0, 0, 0], system.Run()["store pumping"].Values);
    }

    [Fact]
    public void A_reservoir_charges_from_plants_just_what_a_later_hour_lacks()
    {
        var storage = new PumpedStorage("store", 20) { Efficiency = 0.5, EnergyLimit = 100 };
        var dispatch = new PowerSystem(Hourly(Unit.Megawatt, 4, 4, 4, 14), [new Plant("gas", 10), storage]).Run();
        Close([0, 2, 6, 0], dispatch["store pumping"].Values);
        Close([0, 0, 0, 4], dispatch["store"].Values);
    }

    [Fact]
    public void Unlimited_pumping_follows_its_profile_beyond_the_pumps()
    {
        var storage = new PumpedStorage("store", 10, Priority: 10)
        {
            Efficiency = 0.5,
            PumpingProfile = Hourly(Unit.Ratio, 1, 0, 0),
        };
        var system = new PowerSystem(Hourly(Unit.Megawatt, 50, 50, 50), [new Plant("gas", 500, Priority: 0), storage]);

        var limited = system.Run()["store pumping"];
        var unlimited = system.With(storage with { UnlimitedPumping = true }).Run()["store pumping"];

        Close([10, 0, 0], limited.Values);
        Close([60, 0, 0], unlimited.Values, 0.1);
    }

    [Fact]
    public void Each_month_keeps_to_its_own_budget()
    {
        var axis = TimeAxis.Hourly(2021, 2021);
        var inflow = Of(axis, Unit.Megawatt, time => time.Month == 2 ? 500 : 20);
        var hydro = new Plant("hydro", 100, Priority: 10) { Budget = EnergyBudget.PerMonth(inflow) };
        var system = new PowerSystem(TimeSeries.Of("load", axis, Unit.Megawatt, 80), [hydro, new Plant("gas", 100, 0)]);

        var water = system.Run()["hydro"];

        Assert.Equal(20, water.Between(Utc(2021, 3), Utc(2021, 4)).Mean(), 1e-6);
        Assert.Equal(80, water.Between(Utc(2021, 2), Utc(2021, 3)).Mean(), 0.5);
        Assert.Equal(1e5, system.With(hydro with { Budget = EnergyBudget.PerYear(1e5) }).Run().Energy("hydro"), 1e-3);
        Refused(
            () =>
                system
                    .With(hydro with { Budget = EnergyBudget.PerYear(inflow.Between(Utc(2021), Utc(2021, 6))) })
                    .Run(),
            "budget of 'hydro' is missing"
        );
    }

    private static List<Case> OfKind(string kind)
    {
        var cases = Cases.Where(one => one.Kind == kind).ToList();
        Assert.Equal(30, cases.Count);
        return cases;
    }

    private sealed record PlantCase(double Capacity, double? Budget);

    private sealed record StorageCase(double Capacity, double? Energy, double Efficiency);

    private sealed record Case(
        string Kind,
        double[] Residual,
        PlantCase[] Plants,
        StorageCase[] Storages,
        double Unserved,
        double? EnergyAt150Megawatts
    )
    {
        private const double Wind = 1000;

        public double UnservedAt(double priority) => ToSystem(priority).Run().Unserved.Energy();

        /// <summary>The priority is that of the storages and the plants with a budget.</summary>
        public PowerSystem ToSystem(double priority)
        {
            var demand = Hourly(Unit.Megawatt, [.. Residual.Select(load => load + Wind)]);
            var level = TimeSeries.Of("level", demand.Axis, Unit.CapacityFactor, 1);
            var plants = Plants.Select(
                (plant, index) =>
                    new Plant($"plant {index}", plant.Capacity, plant.Budget is null ? 5 : priority)
                    {
                        Budget = plant.Budget is { } energy
                            ? EnergyBudget.PerYear(level.ToMegawatts(energy / Residual.Length))
                            : null,
                    }
            );
            var storages = Storages.Select(
                (storage, index) =>
                    new PumpedStorage($"storage {index}", storage.Capacity, priority)
                    {
                        Efficiency = storage.Efficiency,
                        EnergyLimit = storage.Energy,
                    }
            );
            return new(demand, [new Profiled("wind", Wind, level), .. plants, .. storages]);
        }
    }
}
