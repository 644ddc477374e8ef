using CsCheck;

namespace Workbench.Tests;

public class DispatchTests
{
    // Wind leaves a surplus of 60 MW in the first hour, and the residual load is 0, 50, 100 and 150 MW.
    private static readonly PowerSystem Small = new(
        Hourly(Unit.Megawatt, 100, 130, 100, 150),
        [
            new Profiled("wind", 160, Hourly(Unit.CapacityFactor, 1, 0.5, 0, 0)),
            new Plant("gas", 120),
            new PumpedStorage("storage", 40, Priority: 0) { Efficiency = 0.75 },
        ]
    )
    {
        PriorityWidth = 0.05,
    };

    private static readonly Gen<PowerSystem> Systems = Gen.Int.Select(seed =>
    {
        var random = new Rng(seed);
        var axis = new TimeAxis(Utc(2021), TimeAxis.Hour / (1 + random.Next(2)), 2 + random.Next(60));
        double Size() => random.Next(6) == 0 ? 0 : random.Uniform(0, 120);
        TimeSeries Noise(Unit unit, double low, double high) => Of(axis, unit, _ => random.Uniform(low, high));
        return new PowerSystem(
            Noise(Unit.Megawatt, 20, 200),
            [
                new Profiled("wind", 3 * Size(), Noise(Unit.CapacityFactor, 0, 1)) { Correction = 1.1 },
                new Profiled("trade", Size() / 3, Noise(Unit.Ratio, -1, 1), ProfileKind.Exchange),
                .. Enumerable
                    .Range(0, random.Next(4))
                    .Select(i => new Plant($"plant {i}", Size(), random.Uniform(0, 10))
                    {
                        Flexibility = random.Next(3) / 2.0,
                        Limit = i == 0 ? Noise(Unit.Megawatt, 0, 90) : null,
                        Budget = random.Next(3) == 0 ? EnergyBudget.PerMonth(Noise(Unit.Megawatt, 0, 40)) : null,
                    }),
                .. Enumerable
                    .Range(0, random.Next(4))
                    .Select(i => new PumpedStorage($"storage {i}", Size() / 2, random.Uniform(0, 10))
                    {
                        Efficiency = random.Uniform(0.3, 1),
                        PumpingProfile = random.Next(2) == 0 ? Noise(Unit.Ratio, 0, 1) : null,
                        EnergyLimit = random.Next(3) == 0 ? Size() : null,
                    }),
            ]
        )
        {
            PriorityProfile = (PriorityProfile)random.Next(4),
            PriorityWidth = random.Uniform(0.1, 3),
        };
    });

    [Fact]
    public void A_year_worked_by_hand()
    {
        // The last hour needs 30 MW beyond the gas, which storage sells and buys back where gas has room: 40 MWh as 120 : 70 : 20, of which
        // the first hour takes none, since the pumps are full there. The 30 MWh of stored surplus return in proportion to the load that is left.
        var dispatch = Small.Run();
        Close([20, 0, 0, 0], dispatch.Curtailed.Values, 1e-6);
        Close([40, 280 / 9.0, 80 / 9.0, 0], dispatch["storage pumping"].Values, 1e-6);
        Close([0, 20 / 3.0, 40 / 3.0, 40], dispatch["storage"].Values, 1e-6);
        Assert.Equal(0, dispatch.Unserved.Mean());
        Assert.Equal(20 / 240.0, dispatch.CurtailedShare, 1e-9);
        Assert.Equal(220 / (220 + 280 + 60.0), dispatch.RenewableShare, 1e-6);
        Assert.Equal((0, -80), dispatch.Ramps("wind"));
    }

    [Fact]
    public void A_reservoir_keeps_its_energy_for_the_hour_that_lacks_it()
    {
        var dispatch = Small.With<PumpedStorage>("storage", storage => storage with { EnergyLimit = 15 }).Run();
        Close([40, 0, 0, 0], dispatch.Curtailed.Values);
        Close([1, 1, 1, 0], dispatch.StateOfCharge("storage").Values);
        Close([0, 0, 0, 15], dispatch.Unserved.Values);
    }

    [Fact]
    public void Flexibility_ties_an_offer_to_the_residual_load() =>
        Close(
            [0, 40, 50, 60],
            (Small with { Technologies = [Small.Technologies[0], new Plant("gas", 60) { Flexibility = 0.5 }] })
                .Run()["gas"]
                .Values
        );

    [Fact]
    public void Every_step_balances_within_every_limit_and_storage_makes_no_energy() =>
        Systems.Sample(
            system =>
            {
                var dispatch = system.Run();
                var storages = system.Technologies.OfType<PumpedStorage>().ToList();
                var supplied = system.Technologies.Aggregate(dispatch.Unserved, (sum, one) => sum + dispatch[one.Name]);
                var used = storages.Aggregate(dispatch["demand"] + dispatch.Curtailed, (sum, one) =>
                    sum + dispatch[$"{one.Name} pumping"]
                );
                Assert.InRange(
                    (supplied - used).Combine(system.Demand, (off, demand) => Math.Abs(off) / demand).Quantile(1),
                    0,
                    1e-6
                );

                foreach (var one in system.Technologies)
                {
                    Assert.All(dispatch[one.Name].Values.Index(), step =>
                        Assert.InRange(
                            step.Item,
                            one.Name == "trade" ? -one.Capacity : -1e-9,
                            1e-9 + Math.Min(one.Capacity, (one as Plant)?.Limit?[step.Index] ?? one.Capacity)
                        )
                    );
                }

                foreach (var plant in system.Technologies.OfType<Plant>().Where(plant => plant.Budget is not null))
                    Assert.InRange(dispatch.Energy(plant.Name), 0, plant.Budget!.Inflow!.Energy() + 1e-8);

                foreach (var storage in storages)
                {
                    Assert.All(dispatch[$"{storage.Name} pumping"].Values, pumped =>
                        Assert.InRange(pumped, 0, storage.Capacity + 1e-9)
                    );
                    Assert.True(
                        dispatch.Energy(storage.Name)
                            <= storage.Efficiency * dispatch.Energy($"{storage.Name} pumping") + 1e-8
                    );
                }
            },
            iter: 2000
        );

    [Fact]
    public void Calibration_recovers_the_settings_behind_some_energies()
    {
        var (load, wind) = (Demo.Load.Between(Utc(2019), Utc(2019, 3)), Demo.Wind.Between(Utc(2019), Utc(2019, 3)));
        PowerSystem Build(double correction, double coal, double storage, double efficiency) =>
            new(
                load,
                [
                    new Profiled("wind", 5000, wind) { Correction = correction },
                    new Plant("gas", 5000, 5),
                    new Plant("coal", 3000, coal),
                    new PumpedStorage("storage", 800, storage) { Efficiency = efficiency },
                ]
            );
        var truth = Build(0.9, 6.5, 3, 0.6).Run();
        var found = Build(1, 5, 5, 0.75)
            .Calibrate(
                new[] { "wind", "gas", "coal", "storage", "storage pumping" }.ToDictionary(name => name, truth.Energy)
            );
        Close(
            [0.9, 6.5, 3, 0.6],
            [
                found.Get<Profiled>("wind").Correction,
                found.Get<Plant>("coal").Priority,
                found.Get<PumpedStorage>("storage").Priority,
                found.Get<PumpedStorage>("storage").Efficiency,
            ],
            0.01
        );
    }

    [Theory]
    [InlineData("gas", 5000)]
    [InlineData("wind", 900)]
    public void An_energy_that_cannot_be_reached_is_an_error_that_names_it(string name, double energy) =>
        Refused(() => Small.Calibrate(new Dictionary<string, double> { [name] = energy }), $"'{name}' reaches");

    [Fact]
    public void Imports_can_be_counted_in_the_renewable_share()
    {
        var system = new PowerSystem(
            Hourly(Unit.Megawatt, 100),
            [
                new Profiled("wind", 40, Hourly(Unit.CapacityFactor, 1)),
                new Profiled("trade", 20, Hourly(Unit.Ratio, 1), ProfileKind.Exchange),
                new Plant("gas", 100),
            ]
        );
        Close([0.5, 0.4], [system.Run().RenewableShare, system.Run().RenewableShareWithImports]);
    }

    [Fact]
    public void A_scenario_takes_capacities_from_its_start_and_the_rest_from_the_conditions()
    {
        var past = Small.With<Plant>("gas", gas => gas with { Capacity = 1, Priority = 2 });
        var scenario = new Scenario(2020, Small)
            .Capacity("wind", (2030, 360))
            .Priority("gas", (2025, 7))
            .Demand((2030, 960e-6));
        var system = scenario.In(2024, past);
        Close(
            [240, 120, 6, 1.4],
            [
                system.Get<Profiled>("wind").Capacity,
                system.Get<Plant>("gas").Capacity,
                system.Get<Plant>("gas").Priority,
                system.DemandCorrection,
            ]
        );
        Assert.Equal(
            960,
            scenario
                .Run(new Dictionary<int, PowerSystem> { [2017] = past }, 2032)
                .Of("demand", run => run.Energy("demand"))[2017, 2032],
            1e-9
        );
    }

    [Fact]
    public void Monte_carlo_runs_are_seeded_and_share_their_draws_between_settings()
    {
        static Ensemble Draw(int seed) =>
            Ensemble.MonteCarlo("u", 2000, [1, 2], (random, x) => x * random.NextDouble(), seed);
        Assert.Equal(Draw(1).At(1), Draw(1).At(2).Select(value => value / 2));
        Assert.NotEqual(Draw(1).At(1), Draw(2).At(1));
        Assert.Equal(0.25, Draw(1).Quantile(0.25, 1), 0.03);
    }

    [Fact]
    public void Impossible_systems_are_refused()
    {
        Refused(() => Small.With<Plant>("gas", gas => gas with { Capacity = -5 }).Run(), "capacity of 'gas' is -5");
        Refused(
            () => Small.With<Plant>("gas", gas => gas with { Priority = 11 }).Run(),
            "priority of 'gas' is 11",
            "0 and 10"
        );
        Refused(
            () =>
                Small
                    .With<Profiled>("wind", wind => wind with { Profile = Hourly(Unit.CapacityFactor, 1, 1, 1) })
                    .Run(),
            "'wind' has 3 steps",
            "demand has 4"
        );
        Refused(
            () => (Small with { Demand = Hourly(Unit.Megawatt, 1, Gap, 1, 1) }).Run(),
            "missing at 2021-01-01 01:00"
        );
        Refused(() => new Scenario(2020, Small).Capacity("coal", (2030, 1)), "'coal'", "wind, gas, storage");
    }
}
