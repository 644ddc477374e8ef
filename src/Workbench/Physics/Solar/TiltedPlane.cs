namespace Workbench;

/// <summary>How the sky's diffuse light is carried onto a tilted plane.</summary>
public enum Transposition
{
    /// <summary>Perez et al. (1990), with the coefficients for all sites.</summary>
    Perez,

    /// <summary>Reindl, Beckman and Duffie (1990), also known as HDKR.</summary>
    Reindl,

    /// <summary>An evenly bright sky.</summary>
    Isotropic,
}

/// <summary>Sunlight at one place and time, in W/m².</summary>
/// <param name="Sun">The sun's direction.</param>
/// <param name="Zenith">Its zenith angle in degrees.</param>
/// <param name="Beam">The direct irradiance on a plane that faces the sun.</param>
/// <param name="Diffuse">The diffuse irradiance on the ground.</param>
/// <param name="Extraterrestrial">The irradiance above the air, on a plane that faces the sun.</param>
internal readonly record struct Sunlight(
    Direction Sun,
    double Zenith,
    double Beam,
    double Diffuse,
    double Extraterrestrial
)
{
    public double Global => Diffuse + Beam * Sun.Up;
}

/// <summary>A plane, with what depends on its tilt alone. Reflection at its surface is not modelled.</summary>
internal sealed class TiltedPlane(double tilt, double azimuth, double albedo)
{
    private static readonly double[] PerezBins = [1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2];

    // For each bin of clearness: f11, f12, f13 for the circumsolar part, and f21, f22, f23 for the horizon. Perez et al. 1990, Table 6.
    private static readonly double[][] PerezTerms =
    [
        [-0.008, 0.588, -0.062, -0.060, 0.072, -0.022],
        [0.130, 0.683, -0.151, -0.019, 0.066, -0.029],
        [0.330, 0.487, -0.221, 0.055, -0.064, -0.026],
        [0.568, 0.187, -0.295, 0.109, -0.152, -0.014],
        [0.873, -0.392, -0.362, 0.226, -0.462, 0.001],
        [1.132, -1.237, -0.412, 0.288, -0.823, 0.056],
        [1.060, -1.600, -0.359, 0.264, -1.127, 0.131],
        [0.678, -0.327, -0.250, 0.156, -1.377, 0.251],
    ];

    private readonly Direction _normal = Direction.Of(tilt, azimuth);
    private readonly double _skyView = (1 + double.CosPi(tilt / 180)) / 2,
        _sinTilt = double.SinPi(tilt / 180),
        _horizonView = Math.Pow(double.SinPi(tilt / 360), 3);

    /// <summary>Beam, sky and ground-reflected irradiance on the plane.</summary>
    public double Irradiance(in Sunlight light, Transposition model)
    {
        var facing = Math.Max(0, _normal.Dot(light.Sun));
        var sky =
            light.Diffuse <= 0
                ? 0
                : model switch
                {
                    Transposition.Perez => Perez(light, facing),
                    Transposition.Reindl => Reindl(light, facing),
                    _ => _skyView,
                };
        return light.Beam * facing + light.Diffuse * Math.Max(0, sky) + light.Global * albedo * (1 - _skyView);
    }

    /// <summary>The irradiance on the plane if all light is diffuse and even, as in twilight.</summary>
    public double Twilight(double global) => global * (_skyView + albedo * (1 - _skyView));

    private double Reindl(in Sunlight light, double facing)
    {
        var anisotropy = light.Beam / light.Extraterrestrial;
        return anisotropy * facing / Math.Max(light.Sun.Up, 0.01745)
            + (1 - anisotropy)
                * _skyView
                * (1 + Math.Sqrt(Math.Max(0, light.Beam * light.Sun.Up) / light.Global) * _horizonView);
    }

    private double Perez(in Sunlight light, double facing)
    {
        var zenith = double.DegreesToRadians(light.Zenith);
        var cubed = 1.041 * zenith * zenith * zenith;
        var clearness = ((light.Diffuse + light.Beam) / light.Diffuse + cubed) / (1 + cubed);
        // The air mass is Kasten and Young's (1989).
        var brightness =
            light.Diffuse
            / light.Extraterrestrial
            / (light.Sun.Up + 0.50572 * Math.Pow(96.07995 - light.Zenith, -1.6364));
        var bin = 0;
        foreach (var edge in PerezBins)
            bin += clearness >= edge ? 1 : 0;
        var f = PerezTerms[bin];
        var (circumsolar, horizon) = (
            Math.Max(0, f[0] + f[1] * brightness + f[2] * zenith),
            f[3] + f[4] * brightness + f[5] * zenith
        );
        return (1 - circumsolar) * _skyView
            + circumsolar * facing / Math.Max(light.Sun.Up, 0.0871557427)
            + horizon * _sinTilt;
    }
}
