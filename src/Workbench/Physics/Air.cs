namespace Workbench;

/// <summary>The properties of air.</summary>
public static class Air
{
    /// <summary>Pa at sea level.</summary>
    internal const double StandardPressure = 101_325;

    /// <summary>J/(kg·K).</summary>
    private const double GasConstantOfDryAir = 287.05;

    /// <summary>
    /// The density in kg/m³ by the gas law for moist air, from °C, Pa and the kg of vapour in each kg.
    /// </summary>
    public static double Density(double temperature, double pressure, double specificHumidity = 0)
    {
        var kelvin = temperature + 273.15;
        var moisture = 1 + 0.6078 * specificHumidity;
        return pressure / (GasConstantOfDryAir * kelvin * moisture);
    }
}
