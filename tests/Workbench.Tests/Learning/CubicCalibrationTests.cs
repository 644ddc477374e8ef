namespace Workbench.Tests;

public class CubicCalibrationTests
{
    private static readonly TimeSeries Simulated = Demo.Wind.InYearRange(2019, 2021);

    [Fact]
    public void A_cubic_is_found_again()
    {
        var observed = Simulated.Map(x => 0.1 + 0.2 * x + 0.6 * x * x * x);
        Assert.InRange((Simulated.CalibratedByCubic(observed) - observed).Abs().Quantile(0.999), 0, 1e-9);
    }

    [Theory]
    [InlineData(2019, 2021, 12)]
    [InlineData(2020, 2020, 1)]
    public void No_cubic_sees_the_year_or_the_month_that_it_gives(int first, int last, int months)
    {
        var observed = Simulated.InYearRange(first, last) * 0.9;
        var changed = new Fault(FaultKind.LevelShift, Utc(2020), Utc(2020).AddMonths(months), 0.5);
        TimeSeries Then(TimeSeries series) => series.Between(changed.From, changed.Until);

        var calibrated = Simulated.CalibratedByCubic(observed.With(changed));

        Assert.InRange((Then(calibrated) - Then(observed)).Abs().Quantile(0.99), 0, 1e-9);
    }

    [Fact]
    public void Too_little_is_refused()
    {
        Refused(() => Simulated.CalibratedByCubic(Simulated.Between(Utc(2020), Utc(2020, 2))), "two months");
        Refused(() => Simulated.Map(_ => 0.3).CalibratedByCubic(Simulated), "too few different values");
    }
}
