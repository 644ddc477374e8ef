namespace Workbench;

/// <summary>Fixed PV modules, and the physical chain from weather to their output.</summary>
public sealed record PvArray
{
    /// <summary>Degrees from the horizontal; by default each site's latitude.</summary>
    public double? Tilt { get; init; }

    /// <summary>The direction that the modules face, in degrees clockwise from north; by default the equator.</summary>
    public double? Azimuth { get; init; }

    /// <summary>The share of light that the ground reflects.</summary>
    public double Albedo { get; init; } = 0.2;

    /// <summary>How irradiance is split into beam and diffuse.</summary>
    public Separation Separation { get; init; }

    /// <summary>How diffuse light is carried onto the modules.</summary>
    public Transposition Transposition { get; init; }

    /// <summary>The cells' temperature in °C at 800 W/m² in air of 20 °C, known as NOCT.</summary>
    public double NominalCellTemperature { get; init; } = 45;

    /// <summary>The relative change in output for each kelvin above 25 °C.</summary>
    public double TemperatureCoefficient { get; init; } = -0.004;

    /// <summary>The share of output lost to reflection, dirt, wiring and the inverter.</summary>
    public double Losses { get; init; } = 0.14;

    /// <summary>Whether the wind at the weather's lowest height cools the cells. Otherwise it is taken as 1 m/s, as for the NOCT.</summary>
    public bool WindCooling { get; init; }

    /// <summary>The sun's elevation in degrees below which its beam does not reach the modules, as behind hills or other rows.</summary>
    public double Horizon { get; init; }

    /// <summary>The cells' temperature in °C, from the W/m² on them, the air's °C and the wind's m/s (Duffie and Beckman, chapter 23).</summary>
    public double CellTemperature(double irradiance, double airTemperature, double windSpeed = 1) =>
        airTemperature + irradiance * (NominalCellTemperature - 20) / 800 * 9.5 / (5.7 + 3.8 * windSpeed);

    /// <summary>Output over rated power: proportional to the irradiance on the modules, and linear in the cells' temperature.</summary>
    public double CapacityFactor(double irradiance, double airTemperature, double windSpeed = 1) =>
        irradiance <= 0
            ? 0
            : Math.Clamp(
                irradiance
                    / 1000
                    * (1 + TemperatureCoefficient * (CellTemperature(irradiance, airTemperature, windSpeed) - 25))
                    * (1 - Losses),
                0,
                1
            );

    /// <summary>The irradiance on the modules, as the mean over the weather's sites.</summary>
    public TimeSeries TiltedIrradiance(Weather weather, CancellationToken cancellationToken = default) =>
        weather.MeanOf(
            "tilted irradiance",
            Unit.WattsPerSquareMetre,
            year => SolarChain.Tilted(year, this),
            cancellationToken
        );

    /// <summary>The capacity factor of equal capacities at all of the weather's sites.</summary>
    public TimeSeries Simulate(Weather weather, CancellationToken cancellationToken = default) =>
        weather.MeanOf("modelled pv", Unit.CapacityFactor, Output, cancellationToken);

    /// <summary>The capacity factor at each site.</summary>
    internal float[][] Output(Weather weather)
    {
        Require.Between(Losses, 0, 1);
        Require.Between(TemperatureCoefficient, -0.02, 0.02);
        Require.Between(NominalCellTemperature, 20, 100);
        var output = SolarChain.Tilted(weather, this);
        var wind = WindCooling
            ? weather.Field(WeatherVariable.WindSpeed(weather.WindHeights is [var lowest, ..] ? lowest : 10))
            : null;
        foreach (var (site, (values, air)) in output.Zip(weather.Field(WeatherVariable.Temperature)).Index())
        {
            for (var t = 0; t < values.Length; t++)
                values[t] = (float)CapacityFactor(values[t], air[t], wind?[site][t] ?? 1);
        }

        return output;
    }

    internal TiltedPlane PlaneAt(Site site) =>
        new(
            Require.Between(Tilt ?? Math.Abs(site.Latitude), 0, 90, nameof(Tilt)),
            Require.Between(Azimuth ?? (site.Latitude < 0 ? 0 : 180), 0, 360, nameof(Azimuth)),
            Require.Between(Albedo, 0, 1)
        );
}
