using MathNet.Numerics;

namespace Workbench;

/// <summary>
/// A turbine's output in kW by wind speed in m/s at its hub: straight between its points, and zero outside them.
/// </summary>
public sealed class PowerCurve
{
    internal const double StandardDensity = 1.225;

    // The share of the wind's power that the rotor of a generic turbine takes.
    private const double PowerCoefficient = 0.45;

    // Smoothing sums over blocks of this width within this reach of a speed, both in m/s.
    private const double SmoothingBlock = 0.5;
    private const double SmoothingReach = 15;

    private readonly double[] _speeds;
    private readonly double[] _kilowatts;

    private PowerCurve(IEnumerable<(double Speed, double Kilowatts)> points, double? ratedPower = null)
    {
        Points = [.. points];
        _speeds = [.. Points.Select(point => point.Speed)];
        _kilowatts = [.. Points.Select(point => point.Kilowatts)];
        RatedPower = ratedPower ?? _kilowatts.Max();
    }

    /// <summary>The points, up to the cut-out.</summary>
    public IReadOnlyList<(double Speed, double Kilowatts)> Points { get; }

    /// <summary>The highest output in kW; for a smoothed curve, that of the original.</summary>
    public double RatedPower { get; }

    /// <summary>The speed above which there is no output.</summary>
    public double CutOut => _speeds[^1];

    /// <summary>The last speed within 1 % of the highest output. Above it, storm control or the cut-out takes over.</summary>
    internal double EndOfRating
    {
        get
        {
            var nearlyFull = 0.99 * _kilowatts.Max();
            return _speeds[Array.FindLastIndex(_kilowatts, power => power >= nearlyFull)];
        }
    }

    /// <summary>A maker's table.</summary>
    /// <param name="speeds">Rising speeds in m/s.</param>
    /// <param name="kilowatts">The output at each.</param>
    /// <param name="cutOut">
    /// Where the turbine stops. Many tables end before it; their last output above zero then holds up to it.
    /// </param>
    /// <param name="rotorDiameter">
    /// Metres. With it the unit is checked against the rotor's size; without it, 25 kW to 30 MW is accepted.
    /// </param>
    public static PowerCurve FromTable(
        IEnumerable<double> speeds,
        IEnumerable<double> kilowatts,
        double cutOut,
        double? rotorDiameter = null
    )
    {
        var tableSpeeds = speeds.ToArray();
        var outputs = kilowatts.ToArray();
        CheckPoints(tableSpeeds, outputs);
        var rating = outputs.Max();
        TurbineRating.Check(rating, rotorDiameter);

        var knee = tableSpeeds[Array.FindIndex(outputs, power => power >= 0.9 * rating)];
        Require.That(
            knee <= 25,
            $"The curve nears its full output only at {knee} m/s, and turbines do between 8 and 20. "
                + "The speeds must be in m/s; divide km/h by 3.6."
        );
        Require.Between(cutOut, knee, 50);

        var running = Array.FindLastIndex(outputs, power => power > 0) + 1;
        var atCutOut = Stats.Interpolate(tableSpeeds.AsSpan(0, running), outputs, cutOut);
        var belowCutOut = tableSpeeds.Take(running).Where(speed => speed < cutOut);
        return new(belowCutOut.Zip(outputs).Append((cutOut, atCutOut)));
    }

    /// <summary>A curve for a type that has no table.</summary>
    /// <remarks>
    /// The rotor takes 45 % of the wind's power, fading in over 2 m/s from the cut-in, and a soft minimum joins that to
    /// the rating.
    /// </remarks>
    public static PowerCurve FromRating(double kilowatts, double rotorDiameter, double cutOut, double cutIn = 2.5)
    {
        Require.Positive(kilowatts);
        Require.Positive(rotorDiameter);
        TurbineRating.Check(kilowatts, rotorDiameter);
        return Generic(kilowatts, rotorDiameter, cutOut, cutIn);
    }

    /// <summary><see cref="FromRating"/> without the check of the unit.</summary>
    internal static PowerCurve Generic(double kilowatts, double rotorDiameter, double cutOut, double cutIn = 2.5)
    {
        Require.Between(rotorDiameter, 0.5, 400, "The rotor diameter in metres");
        Require.Between(cutIn, 0, 8);
        Require.Between(cutOut, 12, 50);
        var wattsPerCubedSpeed = PowerCoefficient * 0.5 * StandardDensity * Math.PI / 4 * rotorDiameter * rotorDiameter;
        return new(Steps(0, cutOut, 0.25).Select(speed => (speed, Output(speed))), kilowatts);

        double Output(double speed)
        {
            if (kilowatts == 0)
                return 0;
            var fadeIn = Math.Clamp((speed - cutIn) / 2, 0, 1);
            var rotorKilowatts = wattsPerCubedSpeed * Math.Pow(speed, 3) / 1000 * fadeIn;
            return SoftMinimum(rotorKilowatts, kilowatts);
        }
    }

    /// <summary>The output in kW at a speed.</summary>
    public double At(double speed) =>
        speed < _speeds[0] || speed > CutOut ? 0 : Stats.Interpolate(_speeds, _kilowatts, speed);

    /// <summary>
    /// The curve in air of another density in kg/m³, by Svenningsen's (2010) method: each point moves to the speed that
    /// gives its output. The cut-out stays, since a turbine stops by the real speed.
    /// </summary>
    public PowerCurve InAir(double density)
    {
        Require.Between(density, 0.6, 1.6, "The density in kg/m³");
        var end = EndOfRating;
        var rising = Points
            .Where(point => point.Speed <= end)
            .Select(point => (Speed: EquivalentSpeed(point.Speed), point.Kilowatts));
        var moved = new PowerCurve(rising.OrderBy(point => point.Speed));
        var atEnd = moved.At(Math.Min(end, moved.CutOut));
        return new(
            [
                .. moved.Points.Where(point => point.Speed < end),
                (end, atEnd),
                .. Points.Where(point => point.Speed > end),
            ],
            RatedPower
        );

        double EquivalentSpeed(double speed) => speed * Math.Pow(StandardDensity / density, DensityExponent(speed));
    }

    /// <summary>
    /// The curve of Gerse et al., equations 1 to 4: nothing, a fitted polynomial from cut-in to rated speed, the
    /// rating, and nothing.
    /// </summary>
    public PowerCurve FourSegments(int degree = 5)
    {
        var highest = _kilowatts.Max();
        var cutIn = Math.Max(0, Array.FindIndex(_kilowatts, power => power > 0) - 1);
        var rated = Array.FindIndex(_kilowatts, power => power >= 0.995 * highest);
        Require.Between(degree, 1, Math.Min(12, rated - cutIn), "The degree, which the curve's rising points limit,");

        var rise = cutIn..(rated + 1);
        var polynomial = Fit.PolynomialFunc(_speeds[rise], _kilowatts[rise], degree);
        var points = new List<(double Speed, double Kilowatts)>();
        foreach (var speed in Steps(_speeds[cutIn], _speeds[rated], 0.1).SkipLast(1))
        {
            var output = points.Count == 0 ? 0 : Math.Clamp(polynomial(speed), 0, RatedPower);
            points.Add((speed, output));
        }
        points.Add((_speeds[rated], RatedPower));
        points.Add((CutOut, RatedPower));
        return new(points.Distinct(), RatedPower);
    }

    /// <summary>The mean curve of many turbines whose speeds scatter normally around the given one.</summary>
    /// <param name="turbulenceIntensity">
    /// The scatter over the speed. By default it is 0.6 m/s + 0.2 times the speed (Staffell and Pfenninger 2016).
    /// </param>
    /// <remarks>
    /// Like windpowerlib's, it is a sum over blocks of 0.5 m/s within 15 m/s, so it is coarse for a scatter well below
    /// 0.5 m/s.
    /// </remarks>
    public PowerCurve Smoothed(double? turbulenceIntensity = null)
    {
        if (turbulenceIntensity is { } intensity)
            Require.Between(intensity, 0.05, 1, nameof(turbulenceIntensity));

        // The output falls to zero within one more step of the table above the cut-out, or 1 m/s at most.
        var lastStep = Math.Min(1, CutOut - _speeds[^2]);
        double[] speeds = [.. _speeds, CutOut + lastStep];
        double[] outputs = [.. _kilowatts, 0];
        var smoothedSpeeds = Steps(0, CutOut + SmoothingReach, SmoothingBlock);
        return new(smoothedSpeeds.Select(speed => (speed, MeanAround(speed))), RatedPower);

        double MeanAround(double speed)
        {
            var sigma = turbulenceIntensity is { } share ? share * speed : 0.6 + 0.2 * speed;
            if (sigma == 0)
                return 0;

            var mean = 0.0;
            for (var offset = -SmoothingReach; offset <= SmoothingReach; offset += SmoothingBlock)
            {
                if (speed + offset < speeds[0])
                    continue;
                var output = Stats.Interpolate(speeds, outputs, speed + offset);
                var bell = Math.Exp(-0.5 * offset * offset / (sigma * sigma));
                mean += SmoothingBlock * output * bell / (sigma * Math.Sqrt(Math.Tau));
            }
            return mean;
        }
    }

    /// <inheritdoc/>
    public override string ToString() => $"{RatedPower:N0} kW, cut-out at {CutOut:0.#} m/s";

    /// <summary>
    /// The speed in standard air that gives the same output as <paramref name="speed"/> does in air of this density.
    /// </summary>
    internal static double InStandardAir(double speed, double density)
    {
        // The exponent depends on the speed that is sought, so that is found by iteration.
        var logRatio = Math.Log(density / StandardDensity);
        var standard = speed;
        for (var i = 0; i < 3; i++)
            standard = speed * Math.Exp(logRatio * DensityExponent(standard));
        return standard;
    }

    // 1/3 up to 7.5 m/s, and 2/3 from 12.5 m/s on.
    private static double DensityExponent(double speed) => Math.Clamp(speed / 15 - 1 / 6.0, 1 / 3.0, 2 / 3.0);

    private static double SoftMinimum(double value, double limit) =>
        value / Math.Pow(1 + Math.Pow(value / limit, 6), 1 / 6.0);

    /// <summary>Evenly spaced values that include both ends. The last step may be shorter.</summary>
    private static IEnumerable<double> Steps(double from, double to, double step)
    {
        var count = (int)Math.Ceiling((to - from) / step - 1e-9);
        return Enumerable.Range(0, count).Select(i => from + i * step).Append(to);
    }

    private static void CheckPoints(double[] speeds, double[] outputs)
    {
        Require.That(
            speeds.Length == outputs.Length && speeds.Length >= 3,
            "A power curve needs at least three speeds and an output for each, "
                + $"not {speeds.Length} and {outputs.Length}."
        );
        for (var i = 0; i < speeds.Length; i++)
        {
            var rises = i == 0 || speeds[i] > speeds[i - 1];
            Require.That(
                speeds[i] >= 0 && rises,
                $"A power curve's speeds must rise from zero or more, and {speeds[i]} m/s does not."
            );
            Require.NotNegative(outputs[i], $"The output at {speeds[i]} m/s");
        }
    }
}
