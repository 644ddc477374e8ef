using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Shares a load among plants by priority, and keeps each within its energy budget.</summary>
internal sealed class PlantMarket
{
    private readonly PowerSystem _system;
    private readonly Plant[] _plants;
    private readonly double[][] _offers;
    private readonly List<BudgetPeriod>[] _budgets;

    /// <param name="system">The system.</param>
    /// <param name="load">The positive residual load before storage, which flexible plants' offers follow.</param>
    /// <param name="duties">The MW that some plants give anyway, by name. They count against offers and budgets.</param>
    public PlantMarket(PowerSystem system, double[] load, IReadOnlyDictionary<string, double[]>? duties = null)
    {
        _system = system;
        _plants = [.. system.Technologies.OfType<Plant>()];
        _offers = Array.ConvertAll(_plants, plant => Offer(plant, load));
        _budgets = Array.ConvertAll(_plants, plant => plant.Budget?.On(system.Demand.Axis) ?? []);

        foreach (var (index, plant) in _plants.Index())
        {
            if (duties?.GetValueOrDefault(plant.Name) is not { } duty)
                continue;

            BudgetPeriod Rest(BudgetPeriod period) =>
                period with
                {
                    Energy = Math.Max(0, period.Energy - EnergyOf(duty.AsSpan(period.Steps))),
                };

            _offers[index] = Flows.Excess(_offers[index], over: duty);
            _budgets[index] = _budgets[index].ConvertAll(Rest);
        }
    }

    public IReadOnlyList<Plant> Plants => _plants;

    private int Steps => _system.Demand.Axis.Count;

    private double StepHours => _system.Demand.Axis.Step.TotalHours;

    /// <summary>
    /// What all plants offer in each step, of which those with a budget count by a share from 0 to 1.
    /// </summary>
    public double[] Offered(double budgetedShare)
    {
        var total = Flows.Constant(0, Steps);
        foreach (var (plant, offer) in _plants.Zip(_offers))
            Elementwise.MultiplyAdd(offer, plant.Budget is null ? 1 : budgetedShare, total, total);
        return total;
    }

    /// <summary>What all plants could give in every step, with none of them passing its budget.</summary>
    public double[] OfferedWithinBudgets(double[] load)
    {
        var round = new Round(this, load);
        for (var plant = 0; plant < _plants.Length; plant++)
        {
            foreach (var period in _budgets[plant])
                round.Ration(plant, period, wanted: _offers[plant]);
        }

        var total = Flows.Constant(0, Steps);
        foreach (var part in round.Offers.Concat(round.Rations.Values))
            Elementwise.Add(total, part, total);
        return total;
    }

    /// <summary>The pre-dispatch: what each storage would sell if it competed like a plant.</summary>
    public double[][] SalesOf(IReadOnlyList<PumpedStorage> storages, double[] load)
    {
        var storageOffers = storages.Select(storage => Flows.Constant(storage.Capacity, Steps));
        return Allocate([.. _plants, .. storages], [.. _offers, .. storageOffers], load, firstKept: _plants.Length);
    }

    /// <summary>The output of each plant.</summary>
    public PlantOutputs Cover(double[] load)
    {
        var round = new Round(this, load);
        double[][] shares;
        do
        {
            // What one plant holds back falls to the others, and may take them beyond their own budgets.
            shares = Allocate(_plants, round.Offers, round.Load, firstKept: 0);
        } while (RationOnePlant(round, shares));

        foreach (var (plant, ration) in round.Rations)
            Elementwise.Add(shares[plant], ration, shares[plant]);
        return new(shares, round.RanDry);
    }

    private bool RationOnePlant(Round round, double[][] shares)
    {
        for (var plant = 0; plant < _plants.Length; plant++)
        {
            var output = shares[plant];
            var overdrawn = _budgets[plant].FindAll(period => EnergyOf(output.AsSpan(period.Steps)) > period.Energy);
            foreach (var period in overdrawn)
                round.Ration(plant, period, wanted: output);
            if (overdrawn.Count > 0)
                return true;
        }
        return false;
    }

    private double EnergyOf(ReadOnlySpan<double> megawatts) => TensorPrimitives.Sum(megawatts) * StepHours;

    /// <summary>Parrado-Hernando et al. 2024, equation 2, and then the plant's limit.</summary>
    public static double[] Offer(Competitor competitor, double[] load)
    {
        if (competitor is not Plant plant)
            return Flows.Constant(competitor.Capacity, load.Length);

        var offer = Flows.Constant(plant.Capacity * (1 - plant.Flexibility), load.Length);
        var peak = plant.Flexibility > 0 ? TensorPrimitives.Max<double>(load) : 0;
        if (peak > 0)
            Elementwise.MultiplyAdd(load, plant.Capacity * plant.Flexibility / peak, offer, offer);
        if (plant.Limit is { } limit)
            Elementwise.Min(offer, limit.Data, offer);
        return offer;
    }

    private double[][] Allocate(Competitor[] competitors, double[][] offers, double[] load, int firstKept)
    {
        var agents = competitors.Select(competitor => (competitor.Priority, _system.PriorityWidth));
        return new Allocator(agents, _system.PriorityProfile).AllocateEach(load, offers, firstKept);
    }

    /// <summary>
    /// The market while plants are rationed. A rationed plant gives its ration, and offers nothing more.
    /// </summary>
    private sealed class Round(PlantMarket market, double[] load)
    {
        /// <summary>The load that the rations leave.</summary>
        public double[] Load { get; } = Flows.Copy(load);

        public double[][] Offers { get; } =
        [.. market._plants.Zip(market._offers, (plant, offer) => plant.Budget is null ? offer : Flows.Copy(offer))];

        /// <summary>The MW of each rationed plant, by its index.</summary>
        public Dictionary<int, double[]> Rations { get; } = [];

        /// <summary>Whether a budget was too small for the hours that plants without one cannot cover.</summary>
        public bool RanDry { get; private set; }

        /// <summary>
        /// Spends a period's budget on three needs in turn. The one at which it runs out is met in part.
        /// </summary>
        public void Ration(int plant, BudgetPeriod period, double[] wanted)
        {
            var indispensable = Uncovered(plant, period, others: _ => true);
            var scarce = Uncovered(plant, period, others: other => other.Budget is null);
            var competitive = new double[period.Count];
            TensorPrimitives.Max(scarce, wanted.AsSpan(period.Steps), competitive);
            RanDry |= market.EnergyOf(scarce) > period.Energy;

            var ration = new double[period.Count];
            foreach (var need in new[] { indispensable, scarce, competitive })
            {
                var spent = market.EnergyOf(ration);
                var cost = market.EnergyOf(need) - spent;
                var share = cost > 0 ? Math.Clamp((period.Energy - spent) / cost, 0, 1) : 0;
                for (var i = 0; i < ration.Length; i++)
                    ration[i] = double.Lerp(ration[i], need[i], share);
            }
            Fix(plant, period, ration);
        }

        /// <summary>
        /// The part of the plant's offer that is needed even if some other plants give all of theirs.
        /// </summary>
        private double[] Uncovered(int plant, BudgetPeriod period, Func<Plant, bool> others)
        {
            var uncovered = Load[period.Steps];
            for (var other = 0; other < Offers.Length; other++)
            {
                if (other != plant && others(market._plants[other]))
                    Elementwise.Subtract(uncovered, Offers[other].AsSpan(period.Steps), uncovered);
            }
            TensorPrimitives.Max(uncovered, 0, uncovered);
            Elementwise.Min(uncovered, Offers[plant].AsSpan(period.Steps), uncovered);
            return uncovered;
        }

        private void Fix(int plant, BudgetPeriod period, double[] ration)
        {
            if (!Rations.ContainsKey(plant))
                Rations[plant] = new double[Load.Length];
            ration.CopyTo(Rations[plant], period.First);
            Array.Clear(Offers[plant], period.First, period.Count);

            var left = Load.AsSpan(period.Steps);
            Elementwise.Excess(left, ration, left);
        }
    }
}

/// <summary>The MW of each plant in each step, and whether a budget ran out while it was needed.</summary>
internal sealed record PlantOutputs(double[][] Megawatts, bool RanDry);
