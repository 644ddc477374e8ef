namespace Workbench;

/// <summary>
/// Fixed PV modules, and the physical chain from weather to their output.
/// <code>
/// ```csharp
/// var germany = Catalog.Open("germany");
/// var roofs = new PvArray { Tilt = 35, Azimuth = 180 };
/// var capacityFactor = roofs.Simulate(germany.Weather);
/// ```
/// </code>
/// </summary>
public sealed record PvArray
{
    // The conditions under which a module's power is rated, in W/m² and °C.
    private const double RatedIrradiance = 1000;
    private const double RatedCellTemperature = 25;

    // The conditions under which its NOCT is measured.
    private const double NominalIrradiance = 800;
    private const double NominalAirTemperature = 20;

    /// <summary>Degrees from the horizontal; by default each site's latitude.</summary>
    public double? Tilt { get; init; }

    /// <summary>The direction that the modules face, in degrees clockwise from north; by default the equator.</summary>
    public double? Azimuth { get; init; }

    /// <summary>The share of light that the ground reflects. Default: <c>0.2</c>.</summary>
    public double Albedo { get; init; } = 0.2;

    /// <summary>How irradiance is split into beam and diffuse. Default: <c>Separation.Engerer2</c>.</summary>
    public Separation Separation { get; init; }

    /// <summary>How diffuse light is carried onto the modules. Default: <c>Transposition.Perez</c>.</summary>
    public Transposition Transposition { get; init; }

    /// <summary>The cells' temperature in °C at 800 W/m² in air of 20 °C, known as NOCT. Default: <c>45</c>.</summary>
    public double NominalCellTemperature { get; init; } = 45;

    /// <summary>The relative change in output for each kelvin above 25 °C. Default: <c>-0.004</c>.</summary>
    public double TemperatureCoefficient { get; init; } = -0.004;

    /// <summary>The share of output lost to reflection, dirt, wiring and the inverter. Default: <c>0.14</c>.</summary>
    public double Losses { get; init; } = 0.14;

    /// <summary>
    /// Whether the wind at the weather's lowest height cools the cells. Otherwise it is taken as 1 m/s, as for the
    /// NOCT. Default: <c>false</c>.
    /// </summary>
    public bool WindCooling { get; init; }

    /// <summary>
    /// The sun's elevation in degrees below which its beam does not reach the modules, as behind hills or other rows.
    /// Default: <c>0</c>.
    /// </summary>
    public double Horizon { get; init; }

    /// <summary>
    /// The cells' temperature in °C, from the W/m² on them, the air's °C and the wind's m/s (Duffie and Beckman,
    /// chapter 23).
    /// </summary>
    public double CellTemperature(double irradiance, double airTemperature, double windSpeed = 1)
    {
        var nominalWarming = irradiance * (NominalCellTemperature - NominalAirTemperature) / NominalIrradiance;

        // The heat transfer in W/(m²·K), which is 9.5 at the NOCT's 1 m/s.
        var heatTransfer = 5.7 + 3.8 * windSpeed;
        return airTemperature + nominalWarming * 9.5 / heatTransfer;
    }

    /// <summary>
    /// Output over rated power: proportional to the irradiance on the modules, and linear in the cells' temperature.
    /// </summary>
    public double CapacityFactor(double irradiance, double airTemperature, double windSpeed = 1)
    {
        if (irradiance <= 0)
            return 0;
        var cellTemperature = CellTemperature(irradiance, airTemperature, windSpeed);
        var temperatureFactor = 1 + TemperatureCoefficient * (cellTemperature - RatedCellTemperature);
        return Math.Clamp(irradiance / RatedIrradiance * temperatureFactor * (1 - Losses), 0, 1);
    }

    /// <summary>The irradiance on the modules, as the mean over the weather's sites.</summary>
    public TimeSeries TiltedIrradiance(Weather weather, CancellationToken cancellationToken = default) =>
        weather.MeanOf(
            "tilted irradiance",
            Unit.WattsPerSquareMetre,
            year => SolarChain.Tilted(year, this),
            cancellationToken
        );

    /// <summary>The capacity factor of equal capacities at all of the weather's sites.</summary>
    public TimeSeries Simulate(Weather weather, CancellationToken cancellationToken = default)
    {
        var output = weather.MeanOf("modelled pv", Unit.CapacityFactor, Output, cancellationToken);
        return output.CreditedTo(output.Provenance.With(new Unscored("the physical PV chain")));
    }

    /// <summary>The capacity factor at each site.</summary>
    internal float[][] Output(Weather weather)
    {
        Require.Between(Losses, 0, 1);
        Require.Between(TemperatureCoefficient, -0.02, 0.02);
        Require.Between(NominalCellTemperature, 20, 100);

        // Each irradiance is replaced by its capacity factor.
        var output = SolarChain.Tilted(weather, this);
        var wind = WindCooling ? LowestWind(weather) : null;
        var temperature = weather.Field(WeatherVariable.Temperature);
        for (var site = 0; site < output.Length; site++)
        {
            var values = output[site];
            var air = temperature[site];
            var speeds = wind?[site];
            for (var t = 0; t < values.Length; t++)
                values[t] = (float)CapacityFactor(values[t], air[t], speeds?[t] ?? 1);
        }

        return output;
    }

    internal TiltedPlane PlaneAt(Site site)
    {
        var towardsEquator = site.Latitude < 0 ? 0 : 180;
        var tilt = Require.Between(Tilt ?? Math.Abs(site.Latitude), 0, 90, nameof(Tilt));
        var azimuth = Require.Between(Azimuth ?? towardsEquator, 0, 360, nameof(Azimuth));
        var albedo = Require.Between(Albedo, 0, 1);
        return new(tilt, azimuth, albedo);
    }

    private static float[][] LowestWind(Weather weather)
    {
        // Weather with no wind is asked for that at 10 m, so that its error names what is missing.
        var height = weather.WindHeights is [var lowest, ..] ? lowest : 10;
        return weather.Field(WeatherVariable.WindSpeed(height));
    }
}
