using System.Globalization;

namespace Workbench;

/// <summary>A quantity of the weather; for wind, at a height in metres above ground.</summary>
public sealed record WeatherVariable
{
    private const string ModelledPrefix = "modelled-";

    private WeatherVariable(string quantity, Unit unit, int height = 0)
    {
        Quantity = quantity;
        Unit = unit;
        Height = height;
    }

    /// <summary>Air temperature at 2 m, in °C.</summary>
    public static WeatherVariable Temperature { get; } = new("temperature", Unit.Celsius);

    /// <summary>Global horizontal irradiance, in W/m².</summary>
    public static WeatherVariable Irradiance { get; } = new("irradiance", Unit.WattsPerSquareMetre);

    /// <summary>Air pressure at the surface, in Pa.</summary>
    public static WeatherVariable Pressure { get; } = new("pressure", Unit.Pascal);

    /// <summary>Air density at the surface, in kg/m³.</summary>
    public static WeatherVariable AirDensity { get; } = new("air-density", Unit.KilogramsPerCubicMetre);

    /// <summary>The kg of vapour in each kg of air.</summary>
    public static WeatherVariable SpecificHumidity { get; } = new("specific-humidity", Unit.Ratio);

    /// <summary>The name in area files, such as <c>temperature</c> or <c>wind-speed-100</c>.</summary>
    public string Name => Height == 0 ? Quantity : $"{Quantity}-{Height}";

    /// <summary>The unit of the values.</summary>
    public Unit Unit { get; }

    internal string Quantity { get; }

    internal int Height { get; }

    internal bool IsModelled => Quantity.StartsWith(ModelledPrefix, StringComparison.Ordinal);

    internal bool IsWindSpeed => Quantity == "wind-speed";

    /// <summary>Wind speed in m/s. Weather that has both components has the speed too.</summary>
    public static WeatherVariable WindSpeed(int height) => Wind("wind-speed", height);

    /// <summary>The eastward component of the wind, u, in m/s.</summary>
    public static WeatherVariable WindU(int height) => Wind("wind-u", height);

    /// <summary>The northward component of the wind, v, in m/s.</summary>
    public static WeatherVariable WindV(int height) => Wind("wind-v", height);

    /// <summary>Another model's capacity factor of <c>wind</c>, <c>wind-offshore</c> or <c>pv</c>, as an input.</summary>
    /// <remarks>The recommended models learn from it: beside the weather, or in place of it.</remarks>
    public static WeatherVariable Modelled(string output)
    {
        Require.That(
            output is "wind" or "wind-offshore" or "pv",
            $"A modelled input is of wind, wind-offshore or pv, and not of '{output}'."
        );
        return new(ModelledPrefix + output, Unit.CapacityFactor);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static WeatherVariable Parse(string name)
    {
        if (ParseWind(name) is { } wind)
            return wind;
        if (name.StartsWith(ModelledPrefix, StringComparison.Ordinal))
            return Modelled(name[ModelledPrefix.Length..]);

        WeatherVariable[] plain = [Temperature, Irradiance, Pressure, AirDensity, SpecificHumidity];
        if (plain.FirstOrDefault(variable => variable.Name == name) is { } found)
            return found;

        var names = Names.List(plain.Select(variable => variable.Name));
        throw new WorkbenchException(
            $"'{name}' is not a weather variable. "
                + $"Use {names}, or wind-speed, wind-u or wind-v with a height, as in wind-speed-100."
        );
    }

    private static WeatherVariable? ParseWind(string name)
    {
        var lastDash = name.LastIndexOf('-');
        if (lastDash <= 0)
            return null;

        var quantity = name[..lastDash];
        if (quantity is not ("wind-speed" or "wind-u" or "wind-v"))
            return null;

        var suffix = name.AsSpan(lastDash + 1);
        return int.TryParse(suffix, CultureInfo.InvariantCulture, out var height) ? Wind(quantity, height) : null;
    }

    private static WeatherVariable Wind(string quantity, int height)
    {
        Require.Between(height, 1, 1000);
        return new(quantity, Unit.MetresPerSecond, height);
    }
}
