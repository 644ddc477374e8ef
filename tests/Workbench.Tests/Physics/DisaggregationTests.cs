namespace Workbench.Tests;

public class DisaggregationTests
{
    private static readonly WeatherVariable Speed = WeatherVariable.WindSpeed(10);

    private static readonly Weather Daily = Weather.From(
        SiteSet.Points(new Site("a", 47, 0), new Site("b", 48, 0), new Site("c", 51, 0)),
        [Speed, WeatherVariable.Irradiance],
        (variable, site) =>
            Of(new(Utc(2019), TimeSpan.FromDays(1), 731), variable.Unit, time =>
                variable == Speed ? site.Latitude - 44 + time.Day % 5 : 40 + time.Day
            )
    );

    private static readonly Weather Sampled = Daily.ToHourly(new(shape: 3.5, correlationLength: 200), seed: 1);

    [Fact]
    public void Sampled_winds_keep_their_daily_means_shape_and_correlations()
    {
        var ratios = Daily
            .Sites.Select(site =>
                Sampled
                    .At(site, Speed)
                    .Combine(Daily.At(site, Speed).Resample(TimeAxis.Hour), (hour, day) => hour / day, Unit.Ratio)
            )
            .ToList();
        // A Weibull distribution of shape 3.5 and mean 1 has a standard deviation of 0.3165 and a median of 1.0009. The error of a mean is 0.0024.
        Assert.All(ratios, ratio =>
            Close([1, 0.3165, 1.0009], [ratio.Mean(), Math.Sqrt(Stats.Variance(ratio.Data)), ratio.Quantile(0.5)], 0.01)
        );
        Close(
            [Math.Exp(-111.2 / 200), Math.Exp(-444.8 / 200)],
            ratios.Skip(1).Select(other => new Comparison(ratios[0], other).Score().R),
            0.025
        );
    }

    [Fact]
    public void A_fit_finds_what_the_winds_were_drawn_with()
    {
        var fitted = IntradayWind.Fit(Sampled, 10);
        Assert.Equal(3.5, fitted.Shape, 0.1);
        Assert.Equal(200, fitted.CorrelationLength, 15.0);
        Assert.Equal(3.5, IntradayWind.Fit(Daily.ToHourly(fitted, seed: 2), 10).Shape, 0.1);
    }

    [Fact]
    public void Irradiance_keeps_each_days_mean_and_follows_the_sun()
    {
        var hourly = Sampled.Mean(WeatherVariable.Irradiance);
        Close(Daily.Mean(WeatherVariable.Irradiance).Values, hourly.Resample(TimeSpan.FromDays(1)).Values, 1e-3);
        Assert.Equal(0, hourly[Utc(2019, 6, 21, 1)]);
        Assert.True(hourly[Utc(2019, 6, 21, 11)] > hourly[Utc(2019, 6, 21, 7)]);
    }

    [Fact]
    public void A_zone_with_no_grid_point_is_refused() =>
        Refused(() => Daily.In(new(new("Malta", 36, 14), Outline.Box("Malta", 35, 14, 36, 15))), "No site", "'Malta'");
}
