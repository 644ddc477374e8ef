using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Runs one store through the steps, so that it can always do its duty. Energies are sums of MW over steps.</summary>
internal sealed class StoreSchedule
{
    private readonly Store _store;
    private readonly double[] _allotted;

    // What a storage must hold after each step, and what it keeps if it has it, so that plants need not charge it later.
    private readonly double[] _least = [];
    private readonly double[] _kept = [];

    /// <param name="store">The store.</param>
    /// <param name="plan">The MW that it must give in each step, and those that it may take.</param>
    /// <param name="open">The zone's MW that are to be covered; below zero, its surplus.</param>
    public StoreSchedule(Store store, (double[] Duty, double[] Allotted) plan, double[] open)
    {
        _store = store;
        (Output, _allotted) = plan;
        Pumped = new double[Output.Length];
        Levels = new double[Output.Length];

        if (HasLevelAndPumps)
        {
            _least = LevelsNeeded(step => store.Efficiency * _allotted[step], atEnd: 0);
            _kept = LevelsNeeded(step => store.Efficiency * Math.Clamp(-open[step], 0, _allotted[step]), atEnd: 0);
        }
        else if (HasPumps)
        {
            // Without a level, it pumps for its duty in all steps alike.
            var possible = store.Efficiency * TensorPrimitives.Sum<double>(_allotted);
            TensorPrimitives.Multiply(
                _allotted,
                possible > 0 ? TensorPrimitives.Sum<double>(Output) / possible : 0,
                Pumped
            );
        }
    }

    public string Name => _store.Name;

    public bool HasPumps => _store.Pumps > 0;

    public double[] Output { get; }

    public double[] Pumped { get; }

    public double[] Levels { get; }

    private bool HasLevelAndPumps => HasPumps && _store.Limit is not null;

    /// <summary>Does its duty, or charges up to the least that it must hold. Returns the MW that it takes from the zone.</summary>
    public double FollowPlan(int step)
    {
        if (HasLevelAndPumps)
            Pumped[step] = Math.Clamp((_least[step] - LevelBefore(step)) / _store.Efficiency, 0, _allotted[step]);
        return Pumped[step] - Output[step];
    }

    /// <summary>Keeps some spare MW of its duty, as when the storage that it was to charge is full. Returns them.</summary>
    public double HoldBack(int step, double spare)
    {
        var kept = _store.Limit is null && HasPumps ? 0 : Math.Clamp(spare, 0, Output[step]);
        Output[step] -= kept;
        return kept;
    }

    /// <summary>Stores further surplus, or relieves the plants with what it need not keep. Returns the MW that it takes.</summary>
    public double UseWhatIsLeft(int step, double open)
    {
        if (_store.Limit is not { } limit)
            return 0;

        double Level() => LevelBefore(step) + _store.Efficiency * Pumped[step] - Output[step];
        var mostIn =
            Output[step] > 0 ? 0 : Math.Min(_store.Pumps - Pumped[step], (limit - Level()) / _store.Efficiency);
        var mostOut = Pumped[step] > 0 ? 0 : Math.Min(_store.Offer[step] - Output[step], Level() - _kept[step]);

        var taken = Math.Clamp(-open, -Math.Max(0, mostOut), Math.Max(0, mostIn));
        Pumped[step] += Math.Max(0, taken);
        Output[step] += Math.Max(0, -taken);
        Levels[step] = Math.Clamp(Level(), 0, limit);
        return taken;
    }

    /// <summary>
    /// Lets a reservoir give what the market wants and what would spill, and takes that off a load. It keeps what it
    /// needs for its duty, and to end as full as it began.
    /// </summary>
    public void Release(double[] wanted, double[] load)
    {
        var (inflow, limit) = (_store.Inflow!, _store.Limit!.Value);
        var kept = LevelsNeeded(step => inflow[step], atEnd: _store.Initial);

        for (var step = 0; step < Output.Length; step++)
        {
            var level = LevelBefore(step) + inflow[step] - Output[step];
            var most = Math.Min(Math.Min(_store.Offer[step] - Output[step], load[step]), level - kept[step]);
            var further = Math.Max(0, Math.Min(most, Math.Max(wanted[step], level - limit)));

            Output[step] += further;
            load[step] -= further;
            Levels[step] = Math.Clamp(level - further, 0, limit);
        }
    }

    private double LevelBefore(int step) => step == 0 ? _store.Initial : Levels[step - 1];

    private double[] LevelsNeeded(Func<int, double> gain, double atEnd)
    {
        var levels = new double[Output.Length];
        levels[^1] = atEnd;
        for (var step = levels.Length - 1; step > 0; step--)
            levels[step - 1] = Math.Clamp(levels[step] + Output[step] - gain(step), 0, _store.Limit!.Value);
        return levels;
    }
}
