namespace Workbench;

/// <summary>
/// Sorts the steps of an observed series into numbered classes, as a <see cref="DeviationGroup"/> asks.
/// </summary>
internal sealed class DeviationClasses
{
    private const int Tenths = 10;
    private const int Fifths = 5;

    // Keeps a value that lies on a class's lower limit from being rounded into the class below.
    private const double RoundingSlack = 1e-9;

    private readonly TimeSeries _observed;
    private readonly DeviationGroup _grouping;
    private readonly double _lowest;
    private readonly double _highest;

    public DeviationClasses(TimeSeries observed, DeviationGroup grouping)
    {
        _observed = observed;
        _grouping = grouping;
        var isCapacityFactor = observed.Unit == Unit.CapacityFactor;
        _lowest = isCapacityFactor ? 0 : observed.Quantile(0);
        _highest = isCapacityFactor ? 1 : observed.Quantile(1);
    }

    /// <summary>The number of a step's class. The numbers rise in the classes' natural order.</summary>
    public int ClassOf(int step) =>
        _grouping switch
        {
            DeviationGroup.Level => LevelOf(step, Tenths),
            DeviationGroup.Hour => _observed.Axis[step].Hour,
            _ when IsMarchToAugust(step) => LevelOf(step, Fifths),
            _ => Fifths + LevelOf(step, Fifths),
        };

    public string LabelOf(int number) =>
        _grouping switch
        {
            DeviationGroup.Level => BandOf(number, Tenths).Name,
            DeviationGroup.Hour => $"{number}",
            _ when number < Fifths => $"Mar–Aug {BandOf(number, Fifths).Name}",
            _ => $"Sep–Feb {BandOf(number - Fifths, Fifths).Name}",
        };

    // Few hours lie above 0.8 of the range, so they form one class.
    private static int TopLevel(int parts) => parts * 4 / 5;

    private bool IsMarchToAugust(int step) => _observed.Axis[step].Month is >= 3 and <= 8;

    private int LevelOf(int step, int parts)
    {
        if (_highest <= _lowest)
            return 0;

        var share = (_observed[step] - _lowest) / (_highest - _lowest);
        return (int)Math.Clamp(share * parts + RoundingSlack, 0, TopLevel(parts));
    }

    private ValueBand BandOf(int level, int parts)
    {
        double LowerLimit(int index) => double.Lerp(_lowest, _highest, index / (double)parts);

        var upperLimit = level == TopLevel(parts) ? double.PositiveInfinity : LowerLimit(level + 1);
        return new(LowerLimit(level), upperLimit);
    }
}
