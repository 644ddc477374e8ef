using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The wind at any hub, from the fields of some weather.</summary>
internal sealed class HubWind
{
    private readonly WindChain _chain;
    private readonly float[][] _high;
    private readonly float[][]? _low,
        _density;
    private readonly int _highHeight,
        _lowHeight;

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
        (_chain, _highHeight) = (chain, heights[^1]);
        _high = field(WeatherVariable.WindSpeed(_highHeight));
        if (heights.Count > 1 && (chain.Law == ProfileLaw.Power ? chain.ShearExponent : chain.RoughnessLength) is null)
            _low = field(WeatherVariable.WindSpeed(_lowHeight = heights[^2]));
        if (chain.DensityCorrection == DensityCorrection.None)
            return;
        // Without a pressure it is that at sea level, and without a humidity the air is dry.
        float[][]? IfAny(WeatherVariable variable) => weather.Has(variable) ? field(variable) : null;
        var (pressure, humidity) = (IfAny(WeatherVariable.Pressure), IfAny(WeatherVariable.SpecificHumidity));
        _density = IfAny(WeatherVariable.AirDensity)
            ??
            [
                .. field(WeatherVariable.Temperature)
                    .Select(
                        (air, site) =>
                            air.Select(
                                    (celsius, t) =>
                                        (float)
                                            Air.Density(celsius, pressure?[site][t] ?? 101_325, humidity?[site][t] ?? 0)
                                )
                                .ToArray()
                    ),
            ];
    }

    /// <summary>The uncorrected speeds from a first step on. <paramref name="spare"/> is working space of the same length.</summary>
    public void Speeds(Stencil place, double hubHeight, int first, Span<float> speeds, Span<float> spare)
    {
        place.Mix(_high, first, speeds);
        if (_low is null)
        {
            TensorPrimitives.Multiply(
                speeds,
                (float)(
                    _chain.Law == ProfileLaw.Power
                        ? WindProfile.PowerLaw(1, _highHeight, hubHeight, _chain.ShearExponent ?? 1.0 / 7)
                        : WindProfile.LogarithmicLaw(1, _highHeight, hubHeight, _chain.RoughnessLength ?? 0.1)
                ),
                speeds
            );
            return;
        }

        place.Mix(_low, first, spare);
        var span = Math.Log((double)_highHeight / _lowHeight);
        var beyond = (float)(Math.Log(hubHeight / _highHeight) / span);
        if (_chain.Law == ProfileLaw.Logarithmic)
        {
            // A straight line in the logarithm of the height, through both speeds.
            TensorPrimitives.Subtract(speeds, spare, spare);
            TensorPrimitives.MultiplyAdd(spare, beyond, speeds, speeds);
            TensorPrimitives.Max(speeds, 0, speeds);
            return;
        }

        // WindProfile.ShearExponent and PowerLaw, for many steps at once.
        var (least, most) = (
            (float)Math.Exp(WindProfile.LowestShear * span),
            (float)Math.Exp(WindProfile.HighestShear * span)
        );
        for (var t = 0; t < speeds.Length; t++)
            spare[t] = spare[t] <= 0 ? 1 : Math.Clamp(speeds[t] / spare[t], least, most);
        TensorPrimitives.Log(spare, spare);
        TensorPrimitives.Multiply(spare, beyond, spare);
        TensorPrimitives.Exp(spare, spare);
        TensorPrimitives.Multiply(speeds, spare, speeds);
    }

    /// <summary>Turns speeds into those that give the same output in standard air, if the chain corrects for density.</summary>
    public void ToStandardAir(Stencil place, int first, Span<float> speeds, Span<float> spare)
    {
        if (_density is null)
            return;
        place.Mix(_density, first, spare);
        for (var t = 0; t < speeds.Length; t++)
        {
            speeds[t] = (float)(
                _chain.DensityCorrection == DensityCorrection.CubeRoot
                    ? speeds[t] * Math.Cbrt(spare[t] / PowerCurve.StandardDensity)
                    : PowerCurve.InStandardAir(speeds[t], spare[t])
            );
        }
    }
}
