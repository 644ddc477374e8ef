namespace Workbench;

/// <summary>Finds the smallest storage that covers every lack of a period which repeats, as years do.</summary>
internal sealed class StorageSizing
{
    private const int Halvings = 60;

    private readonly double[] _lacks;
    private readonly double[] _spares;
    private readonly double _stepHours;
    private readonly double _efficiency;

    public StorageSizing(Balance balance, double efficiency)
    {
        var steps = Enumerable.Range(0, balance.Steps);
        _lacks = [.. steps.Select(balance.Lack)];
        _spares = [.. steps.Select(balance.Spare)];
        _stepHours = balance.StepHours;
        _efficiency = Require.Between(efficiency, 0.01, 1);
    }

    public PumpedStorage Size(string name, double? capacity)
    {
        var least = LeastCapacity();
        var megawatts = capacity ?? least;
        Require.That(
            megawatts >= least,
            $"A storage of {megawatts:N0} MW cannot serve all load, however much it holds. It needs {least:N0} MW."
        );

        // The first round shows what the start must hold. The second has the end hold that again.
        var firstRound = LevelsNeeded(megawatts, atEnd: 0);
        var levels = LevelsNeeded(megawatts, atEnd: firstRound[0]);
        var energy = levels.Max();
        return new(name, megawatts)
        {
            Efficiency = _efficiency,
            EnergyLimit = energy,
            InitialLevel = energy > 0 ? levels[0] / energy : 0,
        };
    }

    /// <summary>It must cover the highest lack, and pump enough to make up for all of them.</summary>
    private double LeastCapacity()
    {
        var low = _lacks.Max();
        if (Shortfall(low) <= 0)
            return low;

        var high = _spares.Max();
        Require.That(
            Shortfall(high) <= 0,
            $"No storage can serve all load: even with all spare power stored, {Shortfall(high):N0} MWh are lacking. "
                + "Add generation, or raise the efficiency."
        );
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            if (Shortfall(middle) <= 0)
                high = middle;
            else
                low = middle;
        }
        return high;
    }

    /// <summary>The MWh by which all lacks exceed what pumps of some MW could store.</summary>
    private double Shortfall(double megawatts)
    {
        var storable = _efficiency * _spares.Sum(spare => Math.Min(spare, megawatts));
        return (_lacks.Sum() - storable) * _stepHours;
    }

    /// <summary>The least MWh before each step, and after the last: the sequent peak, run backwards.</summary>
    private double[] LevelsNeeded(double megawatts, double atEnd)
    {
        var levels = new double[_lacks.Length + 1];
        levels[^1] = atEnd;
        for (var step = _lacks.Length - 1; step >= 0; step--)
        {
            var drawn = _lacks[step] - _efficiency * Math.Min(_spares[step], megawatts);
            levels[step] = Math.Max(0, levels[step + 1] + drawn * _stepHours);
        }
        return levels;
    }
}
