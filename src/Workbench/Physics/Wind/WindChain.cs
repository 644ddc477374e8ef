using System.Numerics.Tensors;

namespace Workbench;

/// <summary>How output follows the density of the air.</summary>
public enum DensityCorrection
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>
    /// The speed is multiplied by the cube root of the density over 1.225 kg/m³, which keeps the wind's power.
    /// </summary>
    CubeRoot,

    /// <summary>As <see cref="PowerCurve.InAir"/>, whose exponent grows towards the rated speed.</summary>
    Svenningsen,
}

/// <summary>
/// The bottom-up model of a fleet: wind to each farm, up to its hub, through its curve, and summed. Gerse et al.,
/// section 3.1.
/// <code>
/// ```csharp
/// var germany = Catalog.Open("germany");
/// var turbine = Turbine.FromRating("3 MW", 3000, rotorDiameter: 110, cutOut: 25);
/// var farm = new WindFarm(new Site("Husum", 54.5, 9.1), turbine, HubHeight: 120, Count: 10);
/// var chain = new WindChain(new Fleet([farm])) { LossFactor = 0.9 };
/// var output = chain.Simulate(germany.Weather);
/// ```
/// </code>
/// </summary>
/// <param name="Fleet">The farms.</param>
public sealed record WindChain(Fleet Fleet)
{
    private const int StepsAtOnce = 2048;

    /// <summary>
    /// How speed grows with height. By default it passes, step by step, through the weather's two levels around the
    /// hub, or through the two nearest if the hub lies above or below them all. Default: <c>ProfileLaw.Power</c>.
    /// </summary>
    public ProfileLaw Law { get; init; }

    /// <summary>A fixed exponent for the power law. With wind at one height only, it is 1/7 unless set.</summary>
    public double? ShearExponent { get; init; }

    /// <summary>
    /// A fixed roughness length in metres for the logarithmic law. With wind at one height only, it is 0.1 unless set.
    /// </summary>
    public double? RoughnessLength { get; init; }

    /// <summary>
    /// How the curves follow the air's density: the weather's own, or else that from its temperature, pressure and
    /// humidity. Default: <c>DensityCorrection.None</c>.
    /// </summary>
    public DensityCorrection DensityCorrection { get; init; }

    /// <summary>β in the correction β·w + γ of the speed at the hub. Default: <c>1</c>.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>γ in that correction, in m/s. Default: <c>0</c>.</summary>
    public double SpeedOffset { get; init; }

    /// <summary>The share of the turbines' output that reaches the grid. Default: <c>1</c>.</summary>
    public double LossFactor { get; init; } = 1;

    /// <summary>The observations that the three numbers above were calibrated on.</summary>
    internal Provenance CalibratedOn { get; init; } = Provenance.None;

    /// <summary>The fleet's output in MW. It is missing where any running farm's weather is.</summary>
    public TimeSeries Simulate(Weather weather, CancellationToken cancellationToken = default)
    {
        Require.Positive(SpeedFactor);
        Require.Between(SpeedOffset, -20, 20);
        Require.Between(LossFactor, 0, 1);
        NotifyIfUncalibrated(weather.Sites);
        var groups = TurbineGroup.Of(Fleet, weather.Sites);
        var output = weather.ByYear(
            "wind output",
            Unit.Megawatt,
            (year, token) => SumOutput(groups, year, token),
            cancellationToken
        );
        var provenance = Provenance.Of(weather.Provenance, Fleet.Provenance, CalibratedOn);
        var unscored = provenance.With(new Unscored("the physical wind chain"));
        return new(output.Data, "modelled wind", output.Axis, Unit.Megawatt, unscored);
    }

    /// <summary>The fleet's output over the capacity that runs in each step. It is missing while none does.</summary>
    public TimeSeries SimulateCapacityFactor(Weather weather, CancellationToken cancellationToken = default) =>
        Simulate(weather, cancellationToken).Per(Fleet.RunningCapacity).Map(factor => Math.Min(1, factor));

    /// <summary>
    /// The chain with β, γ and the loss factor fitted to observed MW, in the steps that the weather and the
    /// observations share.
    /// </summary>
    /// <remarks>
    /// A large fleet is fitted on evenly spread steps, about 30 million turbine-steps in all and at least 1,000 steps.
    /// </remarks>
    public WindChain Calibrate(
        Weather weather,
        TimeSeries observed,
        WindObjective objective = WindObjective.Rmse,
        CancellationToken cancellationToken = default
    )
    {
        using var work = new Work("Calibrating the wind chain", WindCalibration.ExpectedTrials, cancellationToken);
        var calibration = new WindCalibration(this, weather, observed.Expect(Unit.Megawatt), work);
        var fitted = calibration.Fit(objective);
        return fitted with { CalibratedOn = Provenance.Of(weather.Provenance, observed.Provenance) };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Fleet}; {Law.ToString().ToLowerInvariant()} law; "
        + $"β = {SpeedFactor:0.000}, γ = {SpeedOffset:0.00} m/s, loss factor {LossFactor:0.000}";

    /// <summary>Corrects the speeds in place, and adds the group's output to the sums from a first step on.</summary>
    internal void AddOutput(
        TurbineGroup group,
        HubWind wind,
        int first,
        Span<float> speeds,
        Span<float> spare,
        Span<double> sums
    )
    {
        TensorPrimitives.Multiply(speeds, (float)SpeedFactor, speeds);
        TensorPrimitives.Add(speeds, (float)SpeedOffset, speeds);
        wind.ToStandardAir(group, first, speeds, spare[..speeds.Length]);
        group.Curve.AddTo(sums[first..], speeds, group.Count * LossFactor);
    }

    private void NotifyIfUncalibrated(SiteSet sites)
    {
        if (sites.Layout == SiteLayout.Regions && SpeedFactor == 1 && SpeedOffset == 0)
        {
            Work.NotifyOnce(
                "The wind chain runs on means over regions, and is not calibrated. Farms stand in windier places than "
                    + "their region's mean, so its output may be too low by as much as a factor of ten. "
                    + "Calibrate it on observations, or use a grid."
            );
        }
    }

    private double[] SumOutput(List<TurbineGroup> groups, Weather year, CancellationToken cancellationToken)
    {
        var wind = new HubWind(this, year, year.Field);
        var sums = new double[year.Axis.Count];
        var buffer = new float[StepsAtOnce];
        var spare = new float[StepsAtOnce];
        foreach (var group in groups)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var running = group.RunningIn(year.Axis);
            var end = year.Axis.OffsetOf(running) + running.Count;
            for (var first = year.Axis.OffsetOf(running); first < end; first += StepsAtOnce)
            {
                var count = Math.Min(StepsAtOnce, end - first);
                var speeds = buffer.AsSpan(0, count);
                wind.Speeds(group.Place, group.HubHeight, first, speeds, spare.AsSpan(0, count));
                AddOutput(group, wind, first, speeds, spare, sums);
            }
        }
        return sums;
    }
}
