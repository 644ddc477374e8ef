namespace Workbench.Tests;

public class SystemHistoryTests
{
    private static readonly TimeAxis Days = new(Utc(2021), TimeSpan.FromDays(1), 730);
    private static readonly TimeSeries Demand = Of(Days, Unit.Megawatt, time => 100 + time.DayOfYear % 20);

    private static readonly PowerSystem BothYears = new(
        Demand,
        [
            new Profiled("wind", 40, TimeSeries.Of("wind", Days, Unit.CapacityFactor, 0.5)),
            new Plant("coal", 100),
            new Plant("gas", 100),
        ]
    );

    /// <summary>Coal covers most of the residual load in 2021, and gas in 2022.</summary>
    private static Dictionary<string, TimeSeries> Observed()
    {
        var wind = TimeSeries.Of("wind", Days, Unit.Megawatt, 22);
        var coalShare = Of(Days, Unit.Ratio, time => time.Year == 2021 ? 0.8 : 0.3);
        var coal = (Demand - wind).Combine(coalShare, (load, share) => load * share);
        return new()
        {
            ["wind"] = wind,
            ["coal"] = coal,
            ["gas"] = Demand - wind - coal,
        };
    }

    [Fact]
    public void Each_year_is_calibrated_to_its_own_energies()
    {
        var history = SystemHistory.Calibrate([2021, 2022], BothYears.InYear, Observed());

        var priorities = history.Priorities();
        Assert.True(priorities["gas", "2021"] < priorities["coal", "2021"]);
        Assert.True(priorities["gas", "2022"] > priorities["coal", "2022"]);
        Assert.Equal(1.1, history.Corrections()["wind", "2022"], 1e-6);
        Assert.InRange(history.LargestEnergyError, 0, 1e-3);
        Assert.InRange(history.HourlyFit(Observed(), "coal")["coal 2021", "r"], 0.99, 1);
    }

    [Fact]
    public void The_priorities_of_the_year_before_repeat_its_shares()
    {
        var carried = SystemHistory.Calibrate([2021, 2022], BothYears.InYear, Observed()).WithEarlierPriorities();

        // Coal gets 0.8 of the residual load, where it really had 0.3.
        Assert.Equal(100 * (1 - 0.8 / 0.3), carried.EnergyErrors()["coal", "2022"], 0.5);
    }

    [Fact]
    public void A_budget_at_the_observed_energy_leaves_the_priorities_as_they_are_without_it()
    {
        var observed = Observed();
        var budgeted = BothYears.With(new Plant("coal", 100) { Budget = EnergyBudget.PerYear(observed["coal"]) });

        var free = SystemHistory.Calibrate([2022], BothYears.InYear, observed);
        var limited = SystemHistory.Calibrate([2022], budgeted.InYear, observed);

        Assert.Equal(free.Priorities()["gas", "2022"], limited.Priorities()["gas", "2022"], 1e-9);
    }

    [Fact]
    public void A_gap_in_the_observations_is_refused()
    {
        var observed = Observed();
        observed["coal"] = observed["coal"].Named("coal").InYears(2021);
        Refused(() => SystemHistory.Calibrate([2021, 2022], BothYears.InYear, observed), "'coal' is missing at 2022");
    }

    [Fact]
    public void A_pathways_outcomes_are_those_of_its_dispatches()
    {
        var conditions = new Dictionary<int, PowerSystem> { [2021] = BothYears.InYear(2021) };
        var pathway = new Scenario(2021, conditions[2021]).Growth(2023, factor: 10, "wind").Run(conditions, 2023);

        var outcomes = pathway.Outcomes(2023);

        Assert.Equal(400, pathway[2021, 2023].System.Get<Profiled>("wind").Capacity);
        Assert.Equal(1, outcomes["as in 2021", "Renewable share"], 1e-9);
        Assert.Equal(8760, outcomes["as in 2021", "Hours with curtailment"]);
        Assert.Equal(200 * 8760 / 1e6, pathway.Energies("wind")[0][2021, 2023], 1e-9);
    }

    [Fact]
    public void A_technology_replaces_its_namesake_or_joins()
    {
        var changed = BothYears.With(new Plant("coal", 0)).With(new PumpedStorage("battery", 10).Holding(hours: 4));

        Assert.Equal(["wind", "coal", "gas", "battery"], changed.Technologies.Select(technology => technology.Name));
        Assert.Equal(40, changed.Get<PumpedStorage>("battery").EnergyLimit);
        Assert.All(changed.RunByYear().Values, year => Assert.Equal(0, year.Energy("coal")));
        Assert.Equal([2021, 2022], changed.RunByYear().Keys);
    }
}
