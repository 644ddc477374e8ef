namespace Workbench;

/// <summary>The sun at many times, for little more than the cost of one position a day.</summary>
/// <remarks>
/// At the same hour of each day the sun moves slowly. So it is placed at midnights, interpolated between four of them,
/// and turned with the Earth. That stays within 0.00001° of <see cref="SunInSpace.At"/>.
/// </remarks>
internal sealed class SunTrack
{
    private readonly DateTime _firstDay;
    private readonly SunInSpace[] _midnights;

    /// <summary>A track for all times from the start of an axis to its end.</summary>
    public SunTrack(TimeAxis axis)
    {
        _firstDay = axis.Start.Date.AddDays(-1);
        _midnights = new SunInSpace[(axis.End.Date - _firstDay).Days + 3];
        for (var day = 0; day < _midnights.Length; day++)
            _midnights[day] = SunInSpace.At(_firstDay.AddDays(day));
    }

    public SunInSpace At(DateTime time)
    {
        var day = (time - _firstDay).Days;
        var share = time.TimeOfDay.TotalDays;

        // Lagrange's weights for the midnights at −1, 0, 1 and 2.
        ReadOnlySpan<double> weights =
        [
            -share * (share - 1) * (share - 2) / 6,
            (share + 1) * (share - 1) * (share - 2) / 2,
            -(share + 1) * share * (share - 2) / 2,
            (share + 1) * share * (share - 1) / 6,
        ];
        var slow = default(SunInSpace);
        for (var i = 0; i < weights.Length; i++)
            slow = Add(slow, weights[i], _midnights[day - 1 + i]);

        var (sin, cos) = Math.SinCos(Math.Tau * share);
        return slow with { X = slow.X * cos + slow.Y * sin, Y = slow.Y * cos - slow.X * sin };
    }

    private static SunInSpace Add(in SunInSpace sum, double weight, in SunInSpace term) =>
        new(
            sum.X + weight * term.X,
            sum.Y + weight * term.Y,
            sum.Z + weight * term.Z,
            sum.Distance + weight * term.Distance,
            sum.EquationOfTime + weight * term.EquationOfTime
        );
}
