namespace Workbench;

/// <summary>Turbines that share their weather, height, type and start, and so are computed once.</summary>
internal sealed record TurbineGroup(
    Stencil Place,
    double HubHeight,
    CurveTable Curve,
    DateTime? Commissioned,
    double Count
)
{
    public static List<TurbineGroup> Of(Fleet fleet, SiteSet sites)
    {
        var (place, curves) = (
            Stencil.On(sites),
            fleet
                .Farms.Select(farm => farm.Turbine.Curve)
                .Distinct()
                .ToDictionary(curve => curve, curve => new CurveTable(curve))
        );
        return
        [
            .. fleet
                .Farms.AggregateBy(
                    farm => (Place: place(farm), farm.HubHeight, farm.Turbine.Curve, farm.Commissioned),
                    0.0,
                    (count, farm) => count + farm.Count
                )
                .Select(same => new TurbineGroup(
                    same.Key.Place,
                    same.Key.HubHeight,
                    curves[same.Key.Curve],
                    same.Key.Commissioned is { } start ? TimeAxis.Utc(start) : null,
                    same.Value
                )),
        ];
    }
}

/// <summary>A power curve in MW at steps of 0.05 m/s, so that a speed finds its place without a search.</summary>
internal sealed class CurveTable(PowerCurve curve)
{
    private const float PerMetrePerSecond = 20;

    private readonly float _cutOut = (float)curve.CutOut;
    private readonly float[] _megawatts =
    [
        .. Enumerable
            .Range(0, (int)(curve.CutOut * PerMetrePerSecond) + 3)
            .Select(step => (float)(curve.At(Math.Min(step / (double)PerMetrePerSecond, curve.CutOut)) / 1000)),
    ];

    /// <summary>Adds the output of some turbines at each speed. A missing speed makes the sum missing.</summary>
    public void AddTo(Span<double> sums, ReadOnlySpan<float> speeds, double count)
    {
        var table = _megawatts;
        for (var t = 0; t < speeds.Length; t++)
        {
            var speed = speeds[t];
            if (speed > 0 && speed <= _cutOut)
            {
                var position = speed * PerMetrePerSecond;
                var below = float.ConvertToIntegerNative<int>(position);
                sums[t] += count * (table[below] + (position - below) * (table[below + 1] - table[below]));
            }
            else if (float.IsNaN(speed))
            {
                sums[t] = double.NaN;
            }
        }
    }
}
