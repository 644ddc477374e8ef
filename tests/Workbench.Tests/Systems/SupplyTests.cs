using CsCheck;

namespace Workbench.Tests;

public class SupplyTests
{
    private static readonly Gen<Supply> Systems = Gen.Select(
            Gen.Double[1, 100],
            Gen.Double[0, 1],
            Gen.Double[0, 1],
            Gen.Double[0, 30]
        )
        .Array[1, 60]
        .Select(hours => new Supply(
            Hourly(Unit.Megawatt, [.. hours.Select(hour => hour.Item1)]),
            Hourly(Unit.CapacityFactor, [.. hours.Select(hour => hour.Item2)]),
            Hourly(Unit.CapacityFactor, [.. hours.Select(hour => hour.Item3)]),
            Hourly(Unit.Megawatt, [.. hours.Select(hour => hour.Item4)])
        ));

    private static readonly Gen<double> Megawatts = Gen.Double[0, 200];

    [Fact]
    public void A_small_case_worked_by_hand()
    {
        var supply = new Supply(
            Hourly(Unit.Megawatt, 100, 100, 100),
            Hourly(Unit.CapacityFactor, 0.1, 0.8, Gap),
            Hourly(Unit.CapacityFactor, 0.5, 0.2, 1),
            Hourly(Unit.Megawatt, 10, 10, 10)
        );
        var balance = supply.Balance(2021, pv: 200, wind: 50);
        Close(
            [200, 235, 155, 80, 0.775, 0.1],
            [balance.Demand, balance.Generation, balance.Served, balance.Excess, balance.Share, balance.MarginalPv]
        );
        Refused(() => supply.Balance(2021, -1, 0), "PV capacity is -1");
    }

    [Fact]
    public void Served_plus_excess_equals_generation() =>
        Gen.Select(Systems, Megawatts, Megawatts)
            .Sample(
                (supply, pv, wind) =>
                {
                    var balance = supply.Balance(2021, pv, wind);
                    Assert.Equal(balance.Generation, balance.Served + balance.Excess, 1e-8);
                    Assert.InRange(balance.Share, 0, 1);
                }
            );

    [Fact]
    public void Shares_never_fall_as_capacity_grows() =>
        Gen.Select(Systems, Megawatts, Megawatts, Megawatts, Megawatts)
            .Sample(
                (supply, pv, wind, morePv, moreWind) =>
                    supply.Balance(2021, pv + morePv, wind + moreWind).Share
                    >= supply.Balance(2021, pv, wind).Share - 1e-12
            );

    [Fact]
    public void The_marginal_value_brackets_the_gain_from_more_pv() =>
        Gen.Select(Systems, Megawatts, Megawatts)
            .Sample(
                (supply, pv, wind) =>
                {
                    var (before, after) = (supply.Balance(2021, pv, wind), supply.Balance(2021, pv + 1, wind));
                    Assert.InRange(after.Served - before.Served, after.MarginalPv - 1e-8, before.MarginalPv + 1e-8);
                }
            );
}
