namespace Workbench;

/// <summary>The units in which values are held. Readers convert to them once.</summary>
public enum Unit
{
    /// <summary>A pure number, such as load over its yearly mean.</summary>
    Ratio,

    /// <summary>Output over installed capacity, from 0 to 1.</summary>
    CapacityFactor,

    /// <summary>Power in MW.</summary>
    Megawatt,

    /// <summary>Speed in m/s.</summary>
    MetresPerSecond,

    /// <summary>Irradiance in W/m².</summary>
    WattsPerSquareMetre,

    /// <summary>Temperature in °C.</summary>
    Celsius,

    /// <summary>Pressure in Pa.</summary>
    Pascal,

    /// <summary>Density in kg/m³.</summary>
    KilogramsPerCubicMetre,
}

internal static class UnitSymbols
{
    public static string Symbol(this Unit unit) =>
        unit switch
        {
            Unit.CapacityFactor => "capacity factor",
            Unit.Megawatt => "MW",
            Unit.MetresPerSecond => "m/s",
            Unit.WattsPerSquareMetre => "W/m²",
            Unit.Celsius => "°C",
            Unit.Pascal => "Pa",
            Unit.KilogramsPerCubicMetre => "kg/m³",
            _ => "ratio",
        };
}
