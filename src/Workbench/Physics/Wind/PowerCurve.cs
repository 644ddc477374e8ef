using MathNet.Numerics;

namespace Workbench;

/// <summary>A turbine's output in kW by wind speed in m/s at its hub: straight between its points, and zero outside them.</summary>
public sealed class PowerCurve
{
    internal const double StandardDensity = 1.225;

    private readonly double[] _speeds,
        _kilowatts;

    private PowerCurve(IEnumerable<(double Speed, double Kilowatts)> points, double? ratedPower = null)
    {
        Points = [.. points];
        (_speeds, _kilowatts) = (
            [.. Points.Select(point => point.Speed)],
            [.. Points.Select(point => point.Kilowatts)]
        );
        RatedPower = ratedPower ?? _kilowatts.Max();
    }

    /// <summary>The points, up to the cut-out.</summary>
    public IReadOnlyList<(double Speed, double Kilowatts)> Points { get; }

    /// <summary>The highest output in kW; for a smoothed curve, that of the original.</summary>
    public double RatedPower { get; }

    /// <summary>The speed above which there is no output.</summary>
    public double CutOut => _speeds[^1];

    /// <summary>A maker's table.</summary>
    /// <param name="speeds">Rising speeds in m/s.</param>
    /// <param name="kilowatts">The output at each.</param>
    /// <param name="cutOut">Where the turbine stops. Many tables end before it; their last output above zero then holds up to it.</param>
    /// <param name="rotorDiameter">Metres. With it the unit is checked against the rotor's size; without it, 25 kW to 30 MW is accepted.</param>
    public static PowerCurve FromTable(
        IEnumerable<double> speeds,
        IEnumerable<double> kilowatts,
        double cutOut,
        double? rotorDiameter = null
    )
    {
        var (x, y) = (speeds.ToArray(), kilowatts.ToArray());
        Require.That(
            x.Length == y.Length && x.Length >= 3,
            $"A power curve needs at least three speeds and an output for each, not {x.Length} and {y.Length}."
        );
        for (var i = 0; i < x.Length; i++)
        {
            Require.That(
                x[i] >= 0 && (i == 0 || x[i] > x[i - 1]),
                $"A power curve's speeds must rise from zero or more, and {x[i]} m/s does not."
            );
            Require.NotNegative(y[i], $"The output at {x[i]} m/s");
        }
        CheckRating(y.Max(), rotorDiameter);
        var knee = x[Array.FindIndex(y, power => power >= 0.9 * y.Max())];
        Require.That(
            knee <= 25,
            $"The curve nears its full output only at {knee} m/s, and turbines do between 8 and 20. The speeds must be in m/s; divide km/h by 3.6."
        );
        Require.Between(cutOut, knee, 50, "cutOut");

        var running = Array.FindLastIndex(y, power => power > 0) + 1;
        return new(
            x.Zip(y)
                .Take(running)
                .Where(point => point.First < cutOut)
                .Append((cutOut, Stats.Interpolate(x.AsSpan(0, running), y, cutOut)))
        );
    }

    /// <summary>A curve for a type that has no table.</summary>
    /// <remarks>
    /// The rotor takes 45 % of the wind's power, fading in over 2 m/s from the cut-in, and a soft minimum joins that to the rating.
    /// </remarks>
    public static PowerCurve FromRating(double kilowatts, double rotorDiameter, double cutOut, double cutIn = 2.5)
    {
        CheckRating(Require.Positive(kilowatts), Require.Positive(rotorDiameter));
        return Generic(kilowatts, rotorDiameter, cutOut, cutIn);
    }

    /// <summary><see cref="FromRating"/> without the check of the unit.</summary>
    internal static PowerCurve Generic(double kilowatts, double rotorDiameter, double cutOut, double cutIn = 2.5)
    {
        Require.Between(rotorDiameter, 0.5, 400, "The rotor diameter in metres");
        Require.Between(cutIn, 0, 8);
        Require.Between(cutOut, 12, 50);
        double Output(double speed)
        {
            var rotor =
                0.45
                * 0.5
                * StandardDensity
                * Math.PI
                / 4
                * rotorDiameter
                * rotorDiameter
                * Math.Pow(speed, 3)
                / 1000
                * Math.Clamp((speed - cutIn) / 2, 0, 1);
            return kilowatts == 0 ? 0 : rotor / Math.Pow(1 + Math.Pow(rotor / kilowatts, 6), 1 / 6.0);
        }
        return new(Steps(0, cutOut, 0.25).Select(speed => (speed, Output(speed))), kilowatts);
    }

    /// <summary>The output in kW at a speed.</summary>
    public double At(double speed) =>
        speed < _speeds[0] || speed > CutOut ? 0 : Stats.Interpolate(_speeds, _kilowatts, speed);

    /// <summary>The curve in air of another density in kg/m³, by Svenningsen's (2010) method: each point moves to the speed that gives its output.</summary>
    public PowerCurve InAir(double density)
    {
        Require.Between(density, 0.6, 1.6, "The density in kg/m³");
        var moved = Points.Select(point =>
            (Speed: point.Speed * Math.Pow(StandardDensity / density, DensityExponent(point.Speed)), point.Kilowatts)
        );
        return new(moved.OrderBy(point => point.Speed), RatedPower);
    }

    /// <summary>The curve of Gerse et al., equations 1 to 4: nothing, a fitted polynomial from cut-in to rated speed, the rating, and nothing.</summary>
    public PowerCurve FourSegments(int degree = 5)
    {
        var (from, to) = (
            Math.Max(0, Array.FindIndex(_kilowatts, power => power > 0) - 1),
            Array.FindIndex(_kilowatts, power => power >= 0.995 * _kilowatts.Max())
        );
        Require.Between(degree, 1, Math.Min(12, to - from), "The degree, which the curve's rising points limit,");
        var fitted = Fit.PolynomialFunc(_speeds[from..(to + 1)], _kilowatts[from..(to + 1)], degree);
        var rising = Steps(_speeds[from], _speeds[to], 0.1)
            .SkipLast(1)
            .Select((speed, i) => (speed, i == 0 ? 0 : Math.Clamp(fitted(speed), 0, RatedPower)));
        return new(rising.Concat([(_speeds[to], RatedPower), (CutOut, RatedPower)]).Distinct(), RatedPower);
    }

    /// <summary>The mean curve of many turbines whose speeds scatter normally around the given one.</summary>
    /// <param name="turbulenceIntensity">The scatter over the speed. By default it is 0.6 m/s + 0.2 times the speed (Staffell and Pfenninger 2016).</param>
    /// <remarks>Like windpowerlib's, it is a sum over blocks of 0.5 m/s within 15 m/s, so it is coarse for a scatter well below 0.5 m/s.</remarks>
    public PowerCurve Smoothed(double? turbulenceIntensity = null)
    {
        if (turbulenceIntensity is { } intensity)
            Require.Between(intensity, 0.05, 1, nameof(turbulenceIntensity));
        // The output falls to zero within one more step of the table above the cut-out, or 1 m/s at most.
        double[] x = [.. _speeds, CutOut + Math.Min(1, CutOut - _speeds[^2])],
            y = [.. _kilowatts, 0];
        double Mean(double speed)
        {
            var sigma = turbulenceIntensity * speed ?? 0.6 + 0.2 * speed;
            return sigma == 0
                ? 0
                : Enumerable
                    .Range(-30, 61)
                    .Select(block => 0.5 * block)
                    .Where(off => speed + off >= x[0])
                    .Sum(off =>
                        0.5
                        * Stats.Interpolate(x, y, speed + off)
                        * Math.Exp(-0.5 * off * off / (sigma * sigma))
                        / (sigma * Math.Sqrt(Math.Tau))
                    );
        }
        return new(Steps(0, CutOut + 15, 0.5).Select(speed => (speed, Mean(speed))), RatedPower);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{RatedPower:N0} kW, cut-out at {CutOut:0.#} m/s";

    /// <summary>The speed in standard air that gives the same output as <paramref name="speed"/> does in air of this density.</summary>
    internal static double InStandardAir(double speed, double density)
    {
        var (ratio, standard) = (Math.Log(density / StandardDensity), speed);
        for (var i = 0; i < 3; i++)
            standard = speed * Math.Exp(ratio * DensityExponent(standard));
        return standard;
    }

    private static double DensityExponent(double speed) => Math.Clamp(speed / 15 - 1 / 6.0, 1 / 3.0, 2 / 3.0);

    private static IEnumerable<double> Steps(double from, double to, double step) =>
        Enumerable.Range(0, (int)Math.Ceiling((to - from) / step - 1e-9)).Select(i => from + i * step).Append(to);

    internal static bool IsPlausible(double kilowatts, double? rotorDiameter) =>
        PerArea(kilowatts, rotorDiameter) is { } perArea
            ? perArea is >= 10 and <= 10_000
            : kilowatts is >= 25 and <= 30_000;

    private static double? PerArea(double kilowatts, double? rotorDiameter) =>
        1000 * kilowatts / (Math.PI / 4 * rotorDiameter * rotorDiameter);

    internal static void CheckRating(double kilowatts, double? rotorDiameter)
    {
        if (IsPlausible(kilowatts, rotorDiameter))
            return;
        var perArea = PerArea(kilowatts, rotorDiameter);
        throw new WorkbenchException(
            $"A rating of {kilowatts:G6} kW {(perArea is null ? "is outside 25 kW to 30 MW" : $"is {perArea:G3} W for each m² of a {rotorDiameter} m rotor, and turbines have 150 to 600")}. "
                + $"Power must be in kW: {((perArea ?? kilowatts) > 1000 ? "divide W by 1000" : "multiply MW by 1000")}."
        );
    }
}
