namespace Workbench;

/// <summary>Finds the stretches of days in which a series lies on another level than usual.</summary>
internal sealed class LevelShifts
{
    private const int ShortestDays = 2;
    private const int Rounds = 3;

    // A series that its model does not describe would split without end.
    private const int MostStretches = 60;

    // No fleet grows by more at once. Such a jump is a change of unit.
    private const double LargestStep = 30;

    // A jump must lie this many standard errors from zero.
    private const double Significance = 6;

    // Load grows by a few per cent a year at most, and a fleet by any amount. As weights of days.
    private const double StiffnessOfLoad = 1000;
    private const double StiffnessOfFleet = 1;

    private readonly DailyRatios _ratios;
    private readonly SeriesKind _kind;
    private readonly LevelEquations _equations;
    private readonly double _noise;
    private readonly double _smallestJump;

    private LevelShifts(DailyRatios ratios, SeriesKind kind)
    {
        _ratios = ratios;
        _kind = kind;
        _noise = ratios.Noise;
        _equations = new(ratios, kind == SeriesKind.Load ? StiffnessOfLoad : StiffnessOfFleet);
        var smallestFactor = kind switch
        {
            SeriesKind.Wind => 1.33,
            SeriesKind.Pv => 1.25,
            _ => 1.08,
        };
        _smallestJump = Math.Log(smallestFactor);
    }

    /// <summary>The steps by which a fleet grew, and the stretches that lie apart from the level around them.</summary>
    public static LevelHistory Find(DailyRatios ratios, SeriesKind kind) => new LevelShifts(ratios, kind).Find();

    // Splits and trend are found in turn, since growth looks like a staircase and a step like growth.
    private LevelHistory Find()
    {
        var rest = _ratios.Logs;
        List<Stretch> stretches = [];
        LevelFit? fit = null;
        for (var round = 0; round < Rounds; round++)
        {
            stretches = Split(rest);
            fit = JoinAlike(stretches);
            rest = [.. _ratios.Logs.Select((log, day) => log - fit.Trend(day + 0.5) - fit.Season(day + 0.5))];
        }

        var steps = new List<Stretch>();
        var shifts = new List<Stretch>();
        var parts = stretches.Select((days, index) => new Part(days, fit!.Offset(index - 1))).ToList();
        Sort(parts, new(double.NegativeInfinity, double.PositiveInfinity), steps, shifts);
        shifts.Sort((one, other) => one.First - other.First);

        // Without the splits that were let go, the trend may take over most of a shift.
        var withAll = Fit([.. steps, .. shifts]);
        var large = shifts.Where((_, index) => Math.Abs(withAll.Offset(steps.Count + index)) >= _smallestJump);
        return new(_ratios, Fit([.. steps, .. large]), steps.Count);
    }

    private List<Stretch> Split(double[] logs)
    {
        for (var price = Significance * Significance * _noise / 2; ; price *= 2)
        {
            var stretches = Partition.Best(logs, _ratios.Weights, price, ShortestDays);
            if (stretches.Count <= MostStretches)
                return stretches;
        }
    }

    /// <summary>
    /// Sorts parts into steps and shifts. A fleet that was lower before its usual level, or is higher after it, has
    /// grown, and those times have a usual level of their own. All else that lies apart is a shift.
    /// </summary>
    private void Sort(List<Part> parts, Bounds bounds, List<Stretch> steps, List<Stretch> shifts)
    {
        var usual = UsualLevel(parts);
        var first = parts.FindIndex(part => IsNear(part, usual));
        var end = parts.FindLastIndex(part => IsNear(part, usual)) + 1;
        var apart = parts[first..end];

        void SortOuter(List<Part> outer, Bounds ifGrown)
        {
            var level = outer.Count > 0 ? UsualLevel(outer) : double.NaN;
            var isGrowth =
                level > ifGrown.Low && level < ifGrown.High && Math.Abs(level - usual) < Math.Log(LargestStep);
            if (_kind == SeriesKind.Load || !isGrowth)
            {
                apart.AddRange(outer);
                return;
            }

            steps.Add(new(outer[0].Days.First, outer[^1].Days.End));
            Sort(outer, ifGrown, steps, shifts);
        }

        SortOuter(parts[..first], bounds with { High = usual });
        SortOuter(parts[end..], bounds with { Low = usual });
        shifts.AddRange(apart.Where(part => IsShift(part.Days, part.Level - usual)).Select(part => part.Days));
    }

    private bool IsNear(Part part, double level) => Math.Abs(part.Level - level) < _smallestJump / 2;

    private double UsualLevel(List<Part> parts) =>
        parts.MaxBy(one => parts.Where(part => IsNear(part, one.Level)).Sum(part => part.Days.Count))!.Level;

    private bool IsShift(Stretch days, double offset)
    {
        var size = Math.Abs(offset);
        var isBeyondChance = size * Math.Sqrt(_ratios.WeightOf(days) / _noise) >= Significance;
        var isBeyondWeather = size * Math.Sqrt(days.Count) >= LargestNatural(isRise: offset > 0);
        return size >= _smallestJump && isBeyondChance && isBeyondWeather;
    }

    /// <summary>
    /// The offset times the root of its days that real spells reach: fog, still air, storms and holidays.
    /// </summary>
    private double LargestNatural(bool isRise) =>
        _kind switch
        {
            SeriesKind.Wind => isRise ? 1.8 : 2.5,
            SeriesKind.Pv => isRise ? 1 : 2.2,
            _ => isRise ? 0.4 : 1,
        };

    private LevelFit Fit(List<Stretch> shifted) => new(_equations, shifted);

    /// <summary>Takes out the least convincing split, until all are large and beyond chance.</summary>
    private LevelFit JoinAlike(List<Stretch> stretches)
    {
        while (true)
        {
            var fit = Fit(stretches[1..]);
            double Strength(int split)
            {
                var jump = Math.Abs(fit.Offset(split) - fit.Offset(split - 1));
                var standardError = Math.Sqrt(_noise * fit.VarianceOfJump(split - 1, split));
                return Math.Min(jump / _smallestJump, jump / standardError / Significance);
            }

            if (stretches.Count == 1)
                return fit;
            var weakest = Enumerable.Range(0, stretches.Count - 1).MinBy(Strength);
            if (Strength(weakest) >= 1)
                return fit;
            stretches[weakest] = stretches[weakest] with { End = stretches[weakest + 1].End };
            stretches.RemoveAt(weakest + 1);
        }
    }

    /// <summary>Some days, and the logarithm of their level.</summary>
    private sealed record Part(Stretch Days, double Level);

    private sealed record Bounds(double Low, double High);
}
