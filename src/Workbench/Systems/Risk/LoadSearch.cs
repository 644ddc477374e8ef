using System.Collections.Concurrent;

namespace Workbench;

/// <summary>Finds the flat load in one zone at which a risk reaches a target. All loads meet the same draws.</summary>
internal sealed class LoadSearch
{
    private const int FewestYearsWithLack = 10;
    private const int MostDoublings = 30;
    private const int HalvingsForEnergy = 9;
    private const int HalvingsForHours = 14;

    private readonly Simulation _simulation;
    private readonly string _zone;
    private readonly Func<LinkedSystems, GridModel> _model;
    private readonly Func<List<Lack>, GridModel, double> _figure;
    private readonly CancellationToken _cancellationToken;

    // A draw that lacks nothing at some load lacks nothing at a lower one.
    private readonly ConcurrentDictionary<OutageDraw, double> _safeUpTo = new();
    private readonly SortedDictionary<double, double[][]> _tried = [];

    private LoadSearch(
        Simulation simulation,
        string zone,
        Func<LinkedSystems, GridModel> model,
        Func<List<Lack>, GridModel, double> figure,
        CancellationToken cancellationToken
    )
    {
        _ = simulation.First[zone];
        _simulation = simulation;
        _zone = zone;
        _model = model;
        _figure = figure;
        _cancellationToken = cancellationToken;
    }

    /// <summary>The further load that some changed systems carry with the unserved energy of the unchanged ones.</summary>
    /// <param name="simulation">The unchanged systems.</param>
    /// <param name="zone">Where the load is added.</param>
    /// <param name="changed">Makes the changed systems of one year.</param>
    /// <param name="megawatts">The size of the change.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Estimate Credit(
        Simulation simulation,
        string zone,
        Func<LinkedSystems, GridModel> changed,
        double megawatts,
        CancellationToken cancellationToken
    )
    {
        static double Energy(List<Lack> lacks, GridModel grid) => lacks.Sum(lack => lack.Megawatts);

        var search = new LoadSearch(simulation, zone, changed, Energy, cancellationToken);
        var before = new LoadSearch(simulation, zone, systems => new(systems), Energy, cancellationToken).At(0);
        var withLack = before.Sum(draws => draws.Count(energy => energy > 0));
        if (withLack < (simulation.IsRandom ? FewestYearsWithLack : 1))
        {
            var reason =
                $"The risk is too small to measure a credit: {withLack} of {before.Sum(draws => draws.Length):N0} simulated years "
                + "lack any load. Take more draws, or a system that is nearer its standard.";
            Work.Notify(reason);
            return Estimate.WithoutInterval(double.NaN, reason);
        }

        // An addition may be worth nothing, so the curve must start at no load.
        search.At(0);
        var target = Mean(before);
        var (low, high) = search.Bracket(target, low: 0, high: megawatts, HalvingsForEnergy, mayGoLower: false);
        var credit = search.LoadAt(target);

        // The same draw lacks much on both sides or on neither, so the difference is known far better than either.
        var differences = search.At(high).Zip(before, (after, was) => after.Zip(was, (a, b) => a - b).ToArray());
        var luck = new MeanOfDraws([.. differences], simulation.IsRandom);
        var (lowest, highest) = (search.LoadAt(target - luck.Margin), search.LoadAt(target + luck.Margin));
        return new(Math.Clamp(credit, low, high), lowest, highest, luck.Method);
    }

    /// <summary>The least MW that never fail with which a zone is short in no more than some hours a year.</summary>
    public static Estimate FirmCapacity(
        Simulation simulation,
        string zone,
        double hours,
        CancellationToken cancellationToken
    )
    {
        double Hours(List<Lack> lacks, GridModel grid) =>
            lacks.Count(lack => grid.Zones[lack.Zone].Name == zone) * grid.Axis.Step.TotalHours;

        var axis = simulation.First.Axis;
        var hoursInYear = simulation.IsOnePeriod ? (axis.End - axis.Start).TotalHours : 365 * 24;
        Require.Between(hours, 0, hoursInYear - axis.Step.TotalHours, "The standard in hours a year");

        var search = new LoadSearch(simulation, zone, systems => new(systems), Hours, cancellationToken);
        var reach = Math.Max(1, simulation.First[zone].Demand.Quantile(1) / 10);
        var (met, _) = search.Bracket(hours, -reach, reach, HalvingsForHours, mayGoLower: true);

        var luck = new MeanOfDraws(search.At(met), simulation.IsRandom);
        if (luck.Value == 0 || luck.Margin == 0)
            return new(-met, -met, -met, luck.AsRisk().Method);

        // Where the risk may be higher by some factor, the load must be lowered until it is lower by that factor.
        var risk = luck.AsRisk();
        double CapacityIf(double trueRisk) => -search.LoadAt(hours * risk.Value / Math.Max(trueRisk, risk.Value / 100));
        return new(-met, Math.Min(-met, CapacityIf(risk.Low)), Math.Max(-met, CapacityIf(risk.High)), luck.Method);
    }

    private static double Mean(double[][] figures) => figures.Average(draws => draws.Average());

    /// <summary>Two near loads, of which the first keeps to a target and the second passes it.</summary>
    private (double Low, double High) Bracket(double target, double low, double high, int halvings, bool mayGoLower)
    {
        bool Passes(double load) => Mean(At(load)) > target;

        for (var doubling = 0; doubling < MostDoublings && !Passes(high); doubling++)
            (low, high) = (high, high + 2 * (high - low));
        for (var doubling = 0; doubling < MostDoublings && Passes(low) && mayGoLower; doubling++)
            (low, high) = (low - 2 * (high - low), low);

        for (var halving = 0; halving < halvings; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Passes(middle) ? (low, middle) : (middle, high);
        }

        return (low, high);
    }

    /// <summary>The load at which the mean reaches a figure, between those that were tried. Risk grows about exponentially.</summary>
    private double LoadAt(double figure)
    {
        if (double.IsNaN(figure))
            return figure;

        var curve = _tried.Select(tried => (Load: tried.Key, Mean: Mean(tried.Value))).ToList();
        var above = curve.FindIndex(point => point.Mean > figure);
        if (above <= 0)
            return curve[above == 0 ? 0 : ^1].Load;

        var (below, next) = (curve[above - 1], curve[above]);
        var share =
            below.Mean > 0 ? Math.Log(figure / below.Mean) / Math.Log(next.Mean / below.Mean) : figure / next.Mean;
        return double.Lerp(below.Load, next.Load, share);
    }

    private double[][] At(double load)
    {
        Func<OutageDraw, double> Prepare(LinkedSystems systems)
        {
            var grid = _model(systems);
            var memory = new FlowNetwork();
            return outages =>
            {
                if (_safeUpTo.TryGetValue(outages, out var safe) && load <= safe)
                    return 0;

                var situation = grid.With(outages, grid.IndexOf(_zone), load);
                var lacks = NoForesight.LacksOf(situation).Count == 0 ? [] : Foresight.Solve(situation, memory).Lacks;
                if (lacks.Count == 0)
                    _safeUpTo[outages] = load;
                return _figure(lacks, grid);
            };
        }

        if (!_tried.TryGetValue(load, out var figures))
        {
            _tried[load] = figures = _simulation.Map(
                $"Trying a load of {load:+#,0;-#,0} MW",
                Prepare,
                _cancellationToken
            );
        }

        return figures;
    }
}
