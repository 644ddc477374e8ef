using System.Runtime.CompilerServices;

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

/// <summary>A plane, with what depends on its tilt alone. Reflection at its surface is not modelled.</summary>
internal sealed class TiltedPlane(double tilt, double azimuth, double albedo)
{
    // Floors on the cosine of the zenith angle, which keep the circumsolar part finite at sunrise.
    private const double Cos85Degrees = 0.0871557427;
    private const double Cos89Degrees = 0.01745;

    private static readonly double[] PerezBins = [1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2];

    // For each bin of clearness: f11, f12, f13 for the circumsolar part, and f21, f22, f23 for the horizon. Perez et
    // al. 1990, Table 6.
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
    private readonly double _skyView = (1 + double.CosPi(tilt / 180)) / 2;
    private readonly double _sinTilt = double.SinPi(tilt / 180);
    private readonly double _horizonView = Math.Pow(double.SinPi(tilt / 360), 3);

    /// <summary>Beam, sky and ground-reflected irradiance on the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Irradiance(in Sunlight light, Transposition model)
    {
        var facing = Math.Max(0, _normal.Dot(light.Sun));
        var skyShare = model switch
        {
            _ when light.Diffuse <= 0 => 0,
            Transposition.Perez => Perez(light, facing),
            Transposition.Reindl => Reindl(light, facing),
            _ => _skyView,
        };
        var beam = light.Beam * facing;
        var sky = light.Diffuse * Math.Max(0, skyShare);
        var ground = light.Global * albedo * (1 - _skyView);
        return beam + sky + ground;
    }

    /// <summary>The irradiance on the plane if all light is diffuse and even, as in twilight.</summary>
    public double Twilight(double global) => global * (_skyView + albedo * (1 - _skyView));

    private double Reindl(in Sunlight light, double facing)
    {
        var anisotropy = light.Beam / light.Extraterrestrial;
        var circumsolar = anisotropy * facing / Math.Max(light.Sun.Up, Cos89Degrees);
        var beamShare = Math.Max(0, light.Beam * light.Sun.Up) / light.Global;
        var horizonBrightening = 1 + Math.Sqrt(beamShare) * _horizonView;
        return circumsolar + (1 - anisotropy) * _skyView * horizonBrightening;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Perez(in Sunlight light, double facing)
    {
        var zenith = double.DegreesToRadians(light.Zenith);
        var zenithTerm = 1.041 * zenith * zenith * zenith;
        var clearness = ((light.Diffuse + light.Beam) / light.Diffuse + zenithTerm) / (1 + zenithTerm);
        var brightness = light.Diffuse / (light.Extraterrestrial * SunHeight.InverseAirMass(light.Sun.Up));

        var f = PerezTerms[PerezBin(clearness)];
        var circumsolar = Math.Max(0, f[0] + f[1] * brightness + f[2] * zenith);
        var horizon = f[3] + f[4] * brightness + f[5] * zenith;
        return (1 - circumsolar) * _skyView
            + circumsolar * facing / Math.Max(light.Sun.Up, Cos85Degrees)
            + horizon * _sinTilt;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PerezBin(double clearness)
    {
        var bin = 0;
        foreach (var edge in PerezBins)
            bin += clearness >= edge ? 1 : 0;
        return bin;
    }
}
