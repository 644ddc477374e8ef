namespace Workbench;

/// <summary>The properties of air.</summary>
public static class Air
{
    /// <summary>The density in kg/m³ by the gas law for moist air, from °C, Pa and the kg of vapour in each kg.</summary>
    public static double Density(double temperature, double pressure, double specificHumidity = 0) =>
        pressure / (287.05 * (temperature + 273.15) * (1 + 0.6078 * specificHumidity));
}
