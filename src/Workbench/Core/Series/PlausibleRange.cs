namespace Workbench;

/// <summary>The values that a quantity takes on Earth, with room for errors of measurement.</summary>
internal readonly record struct PlausibleRange(double Low, double High)
{
    public static PlausibleRange Any => new(double.MinValue, double.MaxValue);

    public static PlausibleRange Of(Unit unit) =>
        unit switch
        {
            Unit.CapacityFactor => new(-0.25, 1.25),
            Unit.Megawatt => new(-3e6, 3e6),
            Unit.MetresPerSecond => new(-120, 120),
            Unit.WattsPerSquareMetre => new(-50, 1600),
            Unit.Celsius => new(-95, 65),
            Unit.Pascal => new(30_000, 112_000),
            Unit.KilogramsPerCubicMetre => new(0.4, 1.8),
            _ => Any,
        };

    public static PlausibleRange Of(WeatherVariable variable)
    {
        if (variable == WeatherVariable.SpecificHumidity)
            return new(-0.001, 0.1);
        return variable.IsWindSpeed ? Of(variable.Unit) with { Low = 0 } : Of(variable.Unit);
    }

    /// <summary>A gap is never excluded.</summary>
    public bool Excludes(double value) => value < Low || value > High;
}
