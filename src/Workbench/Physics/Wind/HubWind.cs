using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The wind at any hub, from the fields of some weather.</summary>
internal sealed class HubWind
{
    private const double DefaultShearExponent = 1.0 / 7;
    private const double DefaultRoughnessLength = 0.1;

    private readonly WindChain _chain;
    private readonly int[] _heights;

    // Only the levels around some hub are read.
    private readonly Dictionary<int, Lazy<float[][]>> _levels;
    private readonly bool _hasFixedShape;

    /// <param name="chain">The settings.</param>
    /// <param name="weather">The weather.</param>
    /// <param name="field">Gives a variable's values at each site.</param>
    public HubWind(WindChain chain, Weather weather, Func<WeatherVariable, float[][]> field)
    {
        var heights = weather.WindHeights;
        Require.That(
            heights.Count > 0,
            $"The weather has no wind. It has {Names.List(weather.Variables.Select(variable => variable.Name))}."
        );
        _chain = chain;
        _heights = [.. heights];
        Lazy<float[][]> Level(int height) => new(() => field(WeatherVariable.WindSpeed(height)));
        _levels = heights.ToDictionary(height => height, Level);

        var statedShape = chain.Law == ProfileLaw.Power ? chain.ShearExponent : chain.RoughnessLength;
        _hasFixedShape = heights.Count == 1 || statedShape is not null;

        if (chain.DensityCorrection != DensityCorrection.None)
            Density = DensityOf(weather, field);
    }

    /// <summary>The air's density at each site, if the chain corrects for it.</summary>
    public float[][]? Density { get; }

    /// <summary>
    /// The uncorrected speeds from a first step on. <paramref name="spare"/> is working space of the same length.
    /// </summary>
    public void Speeds(Stencil place, double hubHeight, int first, Span<float> speeds, Span<float> spare)
    {
        var nearest = _heights.MinBy(height => Math.Abs(Math.Log(hubHeight / height)));
        place.Mix(_levels[nearest].Value, first, speeds);
        if (_hasFixedShape || hubHeight == nearest)
        {
            TensorPrimitives.Multiply(speeds, (float)FixedProfileFactor(nearest, hubHeight), speeds);
            return;
        }

        var other = SecondLevel(nearest, hubHeight);
        place.Mix(_levels[other].Value, first, spare);
        var logSpan = Math.Log((double)nearest / other);
        var spansBeyond = (float)(Math.Log(hubHeight / nearest) / logSpan);
        if (_chain.Law == ProfileLaw.Logarithmic)
            ExtendLogarithmicLaw(speeds, spare, spansBeyond);
        else
            ExtendPowerLaw(speeds, spare, spansBeyond, logSpan);
    }

    /// <summary>
    /// Turns speeds into those that give the same output in standard air, if the chain corrects for density.
    /// </summary>
    /// <remarks>A turbine stops by the real speed, so only its curve's way up to the rating follows the density.</remarks>
    public void ToStandardAir(TurbineGroup group, int first, Span<float> speeds, Span<float> spare)
    {
        if (Density is null)
            return;

        group.Place.Mix(Density, first, spare);
        var byCubeRoot = _chain.DensityCorrection == DensityCorrection.CubeRoot;
        var endOfRating = group.Curve.EndOfRating;
        for (var t = 0; t < speeds.Length; t++)
        {
            if (speeds[t] > endOfRating && !float.IsNaN(spare[t]))
                continue;

            var standard = byCubeRoot
                ? speeds[t] * Math.Cbrt(spare[t] / PowerCurve.StandardDensity)
                : PowerCurve.InStandardAir(speeds[t], spare[t]);
            speeds[t] = Math.Min((float)standard, endOfRating);
        }
    }

    /// <summary>The level on the hub's other side, or the next one if all lie on the same side.</summary>
    private int SecondLevel(int nearest, double hubHeight)
    {
        var index = Array.IndexOf(_heights, nearest);
        var towardsHub = hubHeight > nearest ? 1 : -1;
        var isHubBetween = index + towardsHub >= 0 && index + towardsHub < _heights.Length;
        return _heights[isHubBetween ? index + towardsHub : index - towardsHub];
    }

    /// <summary>The speed at the hub over that at one of the weather's levels.</summary>
    private double FixedProfileFactor(int level, double hubHeight) =>
        _chain.Law == ProfileLaw.Power
            ? WindProfile.PowerLaw(1, level, hubHeight, _chain.ShearExponent ?? DefaultShearExponent)
            : WindProfile.LogarithmicLaw(1, level, hubHeight, _chain.RoughnessLength ?? DefaultRoughnessLength);

    /// <summary>A straight line in the logarithm of the height, through both speeds.</summary>
    /// <param name="speeds">Those at the nearest level, which become those at the hub.</param>
    /// <param name="others">Those at the other level, which are overwritten.</param>
    /// <param name="spansBeyond">ln(hub / nearest) over ln(nearest / other), of the heights.</param>
    private static void ExtendLogarithmicLaw(Span<float> speeds, Span<float> others, float spansBeyond)
    {
        var gains = others;
        TensorPrimitives.Subtract(speeds, others, gains);
        TensorPrimitives.MultiplyAdd(gains, spansBeyond, speeds, speeds);
        TensorPrimitives.Max(speeds, 0, speeds);
    }

    /// <summary>
    /// <see cref="WindProfile.ShearExponent"/> and <see cref="WindProfile.PowerLaw"/>, for many steps at once.
    /// </summary>
    private static void ExtendPowerLaw(Span<float> speeds, Span<float> others, float spansBeyond, double logSpan)
    {
        var atLowestShear = (float)Math.Exp(WindProfile.LowestShear * logSpan);
        var atHighestShear = (float)Math.Exp(WindProfile.HighestShear * logSpan);
        var lowestRatio = Math.Min(atLowestShear, atHighestShear);
        var highestRatio = Math.Max(atLowestShear, atHighestShear);
        var ratios = others;
        for (var t = 0; t < speeds.Length; t++)
            ratios[t] = others[t] <= 0 ? 1 : Math.Clamp(speeds[t] / others[t], lowestRatio, highestRatio);

        // Each ratio to the power of spansBeyond.
        TensorPrimitives.Log(ratios, ratios);
        TensorPrimitives.Multiply(ratios, spansBeyond, ratios);
        TensorPrimitives.Exp(ratios, ratios);

        TensorPrimitives.Multiply(speeds, ratios, speeds);
    }

    private static float[][] DensityOf(Weather weather, Func<WeatherVariable, float[][]> field)
    {
        var pressure = IfAny(WeatherVariable.Pressure);
        var humidity = IfAny(WeatherVariable.SpecificHumidity);
        if (IfAny(WeatherVariable.AirDensity) is { } density)
            return density;
        var temperature = field(WeatherVariable.Temperature);
        return [.. temperature.Select((celsius, site) => Densities(celsius, pressure?[site], humidity?[site]))];

        float[][]? IfAny(WeatherVariable variable) => weather.Has(variable) ? field(variable) : null;
    }

    // Without a pressure it is that at sea level, and without a humidity the air is dry.
    private static float[] Densities(float[] temperature, float[]? pressure, float[]? humidity)
    {
        var densities = new float[temperature.Length];
        for (var t = 0; t < densities.Length; t++)
            densities[t] = (float)Air.Density(temperature[t], pressure?[t] ?? Air.StandardPressure, humidity?[t] ?? 0);
        return densities;
    }
}
