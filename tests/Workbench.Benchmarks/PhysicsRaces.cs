using static Workbench.Benchmarks.Measurement;

namespace Workbench.Benchmarks;

/// <summary>The solar chain and the dispatch, with their peers on the same input.</summary>
internal static class PhysicsRaces
{
    public static void Solar()
    {
        const int Sites = 177;
        const int SitesForPeer = 10;
        var weather = Inputs.Weather(Sites, years: 1);
        var irradiance = weather.Field(WeatherVariable.Irradiance);
        TimeSeries Held(WeatherVariable variable, Site site)
        {
            var values = irradiance[weather.Sites.IndexOf(site.Name)];
            return new("", weather.Axis, values.Select(value => (double)value), variable.Unit);
        }
        var held = Weather.From(weather.Sites, [WeatherVariable.Irradiance], Held);

        // Erbs is the split that pvlib has. Engerer2, our default, takes longer.
        foreach (var separation in (Separation[])[Separation.Erbs, Separation.Engerer2])
        {
            var array = new PvArray { Tilt = 30, Separation = separation };
            var seconds = Timing.Median(() => SolarChain.Tilted(held, array), runs: 11);
            var tilted = SolarChain.Tilted(held, array);
            var mean = tilted.Take(SitesForPeer).Average(site => site.Average());

            var places = weather.Sites.Take(SitesForPeer).SelectMany(site => new[] { site.Latitude, site.Longitude });
            float[] forPeer = [.. irradiance.Take(SitesForPeer).SelectMany(site => site)];
            var peer = PythonPeer.Run("pvlib", forPeer, [.. places.Select(degrees => (float)degrees)]);
            Report(
                $"Sun, {separation} and Perez, {Sites} points for a year, {1e9 * seconds / Sites / weather.Axis.Count:0} ns a point-hour",
                "mean W/m²",
                new("ours", seconds, mean),
                peer is null ? null : peer with { Seconds = peer.Seconds * Sites / SitesForPeer }
            );
        }
    }

    public static void Dispatch()
    {
        var system = Inputs.System(years: 1);
        var competitors = system.Technologies.Cast<Competitor>();
        float[] agents = [.. competitors.SelectMany(one => new[] { (float)one.Capacity, (float)one.Priority })];
        float[] demand = [.. system.Demand.Values.Select(value => (float)value)];
        Report(
            "A year of two-stage dispatch, 7 technologies",
            "coal TWh",
            new("ours", Timing.Median(() => system.Run(), runs: 101), system.Run().Energy("coal") / 1e6),
            PythonPeer.Run("dispatch", agents, demand)
        );
    }
}
