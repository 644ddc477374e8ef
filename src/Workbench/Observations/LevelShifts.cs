namespace Workbench;

/// <summary>Finds the stretches of days in which a series lies on another level than usual.</summary>
internal sealed class LevelShifts
{
    private const int ShortestDays = 2;
    private const int Rounds = 3;

    // A jump must lie this many standard errors from zero.
    private const double Significance = 6;

    // Load grows by a few per cent a year at most, and a fleet by any amount. As weights of days.
    private const double StiffnessOfLoad = 1000;
    private const double StiffnessOfFleet = 1;

    private readonly DailyRatios _ratios;
    private readonly SeriesKind _kind;
    private readonly double _noise;
    private readonly double _smallestJump;

    private LevelShifts(DailyRatios ratios, SeriesKind kind)
    {
        _ratios = ratios;
        _kind = kind;
        _noise = ratios.Noise;
        var smallestFactor = kind switch
        {
            SeriesKind.Wind => 1.33,
            SeriesKind.Pv => 1.25,
            _ => 1.08,
        };
        _smallestJump = Math.Log(smallestFactor);
    }

    /// <summary>A fit whose shifted stretches are those that lie apart from the commonest level.</summary>
    public static LevelFit Find(DailyRatios ratios, SeriesKind kind) => new LevelShifts(ratios, kind).Find();

    // Splits and trend are found in turn, since growth looks like a staircase and a step like growth.
    private LevelFit Find()
    {
        var price = Significance * Significance * _noise / 2;
        var rest = _ratios.Logs;
        List<Stretch> stretches = [];
        LevelFit? fit = null;
        for (var round = 0; round < Rounds; round++)
        {
            stretches = Partition.Best(rest, _ratios.Weights, price, ShortestDays);
            fit = JoinAlike(stretches);
            rest = [.. _ratios.Logs.Select((log, day) => log - fit.Trend(day + 0.5) - fit.Season(day + 0.5))];
        }

        var levels = stretches.Select((_, index) => fit!.Offset(index - 1)).ToList();
        int DaysNear(double level) =>
            stretches.Where((_, index) => Math.Abs(levels[index] - level) < _smallestJump / 2).Sum(days => days.Count);
        var usual = levels.MaxBy(DaysNear);
        return Fit([.. stretches.Where((days, index) => IsShift(days, levels[index] - usual))]);
    }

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

    private LevelFit Fit(List<Stretch> shifted) =>
        new(_ratios, shifted, _kind == SeriesKind.Load ? StiffnessOfLoad : StiffnessOfFleet);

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
}
