using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The wind at any hub, from the fields of some weather.</summary>
internal sealed class HubWind
{
    private const double DefaultShearExponent = 1.0 / 7;
    private const double DefaultRoughnessLength = 0.1;

    private readonly WindChain _chain;
    private readonly int _highHeight;
    private readonly float[][] _high;

    // The second level is used only where the profile's shape is not fixed.
    private readonly int _lowHeight;
    private readonly float[][]? _low;

    private readonly float[][]? _density;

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
        _highHeight = heights[^1];
        _high = field(WeatherVariable.WindSpeed(_highHeight));

        var fixedShape = chain.Law == ProfileLaw.Power ? chain.ShearExponent : chain.RoughnessLength;
        if (heights.Count > 1 && fixedShape is null)
        {
            _lowHeight = heights[^2];
            _low = field(WeatherVariable.WindSpeed(_lowHeight));
        }

        if (chain.DensityCorrection != DensityCorrection.None)
            _density = DensityOf(weather, field);
    }

    /// <summary>
    /// The uncorrected speeds from a first step on. <paramref name="spare"/> is working space of the same length.
    /// </summary>
    public void Speeds(Stencil place, double hubHeight, int first, Span<float> speeds, Span<float> spare)
    {
        place.Mix(_high, first, speeds);
        if (_low is null)
        {
            TensorPrimitives.Multiply(speeds, (float)FixedProfileFactor(hubHeight), speeds);
            return;
        }

        place.Mix(_low, first, spare);
        var logSpan = Math.Log((double)_highHeight / _lowHeight);
        var spansAbove = (float)(Math.Log(hubHeight / _highHeight) / logSpan);
        if (_chain.Law == ProfileLaw.Logarithmic)
            ExtendLogarithmicLaw(speeds, spare, spansAbove);
        else
            ExtendPowerLaw(speeds, spare, spansAbove, logSpan);
    }

    /// <summary>
    /// Turns speeds into those that give the same output in standard air, if the chain corrects for density.
    /// </summary>
    public void ToStandardAir(Stencil place, int first, Span<float> speeds, Span<float> spare)
    {
        if (_density is null)
            return;
        place.Mix(_density, first, spare);
        if (_chain.DensityCorrection == DensityCorrection.CubeRoot)
        {
            for (var t = 0; t < speeds.Length; t++)
                speeds[t] = (float)(speeds[t] * Math.Cbrt(spare[t] / PowerCurve.StandardDensity));
        }
        else
        {
            for (var t = 0; t < speeds.Length; t++)
                speeds[t] = (float)PowerCurve.InStandardAir(speeds[t], spare[t]);
        }
    }

    /// <summary>The speed at the hub over that at the weather's highest level.</summary>
    private double FixedProfileFactor(double hubHeight) =>
        _chain.Law == ProfileLaw.Power
            ? WindProfile.PowerLaw(1, _highHeight, hubHeight, _chain.ShearExponent ?? DefaultShearExponent)
            : WindProfile.LogarithmicLaw(1, _highHeight, hubHeight, _chain.RoughnessLength ?? DefaultRoughnessLength);

    /// <summary>A straight line in the logarithm of the height, through both speeds.</summary>
    /// <param name="speeds">Those at the high level, which become those at the hub.</param>
    /// <param name="lowSpeeds">Those at the low level, which are overwritten.</param>
    /// <param name="spansAbove">ln(hub / high) over ln(high / low), of the heights.</param>
    private static void ExtendLogarithmicLaw(Span<float> speeds, Span<float> lowSpeeds, float spansAbove)
    {
        var gains = lowSpeeds;
        TensorPrimitives.Subtract(speeds, lowSpeeds, gains);
        TensorPrimitives.MultiplyAdd(gains, spansAbove, speeds, speeds);
        TensorPrimitives.Max(speeds, 0, speeds);
    }

    /// <summary>
    /// <see cref="WindProfile.ShearExponent"/> and <see cref="WindProfile.PowerLaw"/>, for many steps at once.
    /// </summary>
    private static void ExtendPowerLaw(Span<float> speeds, Span<float> lowSpeeds, float spansAbove, double logSpan)
    {
        var lowestRatio = (float)Math.Exp(WindProfile.LowestShear * logSpan);
        var highestRatio = (float)Math.Exp(WindProfile.HighestShear * logSpan);
        var ratios = lowSpeeds;
        for (var t = 0; t < speeds.Length; t++)
            ratios[t] = lowSpeeds[t] <= 0 ? 1 : Math.Clamp(speeds[t] / lowSpeeds[t], lowestRatio, highestRatio);

        // Each ratio to the power of spansAbove.
        TensorPrimitives.Log(ratios, ratios);
        TensorPrimitives.Multiply(ratios, spansAbove, ratios);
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
