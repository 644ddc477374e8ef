using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The steps of one year's dispatch, in MW: Parrado-Hernando et al. 2024, equations 1 to 5.</summary>
internal sealed class Market
{
    private readonly PowerSystem _system;
    private readonly Plant[] _plants;
    private readonly int _steps;
    private readonly Dictionary<string, double[]> _flows = [];
    private readonly Dictionary<string, double[]> _levels = [];
    private readonly ResidualLoad _residual;

    public Market(PowerSystem system)
    {
        _system = system;
        _plants = [.. system.Technologies.OfType<Plant>()];
        _steps = system.Demand.Axis.Count;

        var demand = new double[_steps];
        TensorPrimitives.Multiply(system.Demand.Data, system.DemandCorrection, demand);
        _flows[Dispatch.DemandName] = demand;

        double[] netLoad = [.. demand];
        foreach (var profiled in system.Technologies.OfType<Profiled>())
        {
            var output = Output(profiled);
            _flows[profiled.Name] = output;
            TensorPrimitives.Subtract(netLoad, output, netLoad);
        }
        _residual = new ResidualLoad(netLoad);
    }

    public static double[] Output(Profiled profiled)
    {
        var output = new double[profiled.Profile.Axis.Count];
        TensorPrimitives.Multiply(profiled.Profile.Data, profiled.Capacity * profiled.Correction, output);
        TensorPrimitives.Clamp(output, -profiled.Capacity, profiled.Capacity, output);
        return output;
    }

    public Dispatch Clear()
    {
        var peakLoad = TensorPrimitives.Max<double>(_residual.Load);
        var offers = Array.ConvertAll(_plants, plant => Offer(plant, peakLoad));
        var storages = _system
            .Technologies.OfType<PumpedStorage>()
            .OrderByDescending(storage => storage.Priority)
            .ToArray();

        RunLimitedStorages(Array.FindAll(storages, storage => storage.EnergyLimit is not null));
        RunTradingStorages(Array.FindAll(storages, storage => storage.EnergyLimit is null), offers);
        RunPlants(offers);

        _residual.DropRounding(_flows[Dispatch.DemandName]);
        return new(_system, _flows, _levels, curtailed: _residual.Surplus, unserved: _residual.Load);
    }

    private double[] Offer(Plant plant, double peakLoad)
    {
        var offer = Constant(plant.Capacity * (1 - plant.Flexibility));
        if (plant.Flexibility > 0 && peakLoad > 0)
        {
            var flexiblePerLoad = plant.Capacity * plant.Flexibility / peakLoad;
            TensorPrimitives.MultiplyAdd(_residual.Load, flexiblePerLoad, offer, offer);
        }

        if (plant.Limit is { } limit)
            TensorPrimitives.Min(offer, limit.Data, offer);
        return offer;
    }

    private void RunLimitedStorages(PumpedStorage[] storages)
    {
        var stepHours = _system.Demand.Axis.Step.TotalHours;
        foreach (var storage in storages)
        {
            var levels = new double[_steps];
            var flows = LimitedStorage.Run(storage, _residual, stepHours, levels);
            Record(storage, flows);
            _levels[storage.Name] = levels;
        }
    }

    private void RunTradingStorages(PumpedStorage[] storages, double[][] plantOffers)
    {
        if (storages.Length == 0)
            return;

        // The pre-dispatch shows what storage would sell, and so what it has to buy.
        var storageOffers = storages.Select(storage => Constant(storage.Capacity));
        var sales = Allocate([.. _plants, .. storages], [.. plantOffers, .. storageOffers], keepFrom: _plants.Length);
        foreach (var sold in sales)
            _residual.ReduceLoadBy(sold);
        TensorPrimitives.Max(_residual.Load, 0, _residual.Load);

        var offered = new double[_steps];
        foreach (var offer in plantOffers)
            TensorPrimitives.Add(offered, offer, offered);

        foreach (var (storage, sold) in storages.Zip(sales))
        {
            var flows = TradingStorage.Run(storage, _residual, sold, offered);
            Record(storage, flows);
        }
    }

    private void RunPlants(double[][] offers)
    {
        var outputs = Allocate(_plants, offers);
        foreach (var (plant, output) in _plants.Zip(outputs))
        {
            _flows[plant.Name] = output;
            _residual.ReduceLoadBy(output);
        }
    }

    /// <summary>
    /// Shares each step's load among all competitors, and gives the outputs of those from
    /// <paramref name="keepFrom"/> on.
    /// </summary>
    private double[][] Allocate(Competitor[] competitors, double[][] offers, int keepFrom = 0)
    {
        var agents = competitors.Select(competitor => (competitor.Priority, _system.PriorityWidth));
        var allocator = new Allocator(agents, _system.PriorityProfile);
        var load = _residual.Load;
        var requests = new double[offers.Length];
        var shares = new double[offers.Length];
        var outputs = Array.ConvertAll(offers[keepFrom..], _ => new double[_steps]);
        for (var t = 0; t < _steps; t++)
        {
            for (var i = 0; i < offers.Length; i++)
                requests[i] = offers[i][t];
            allocator.Allocate(load[t], requests, shares);
            for (var i = 0; i < outputs.Length; i++)
                outputs[i][t] = shares[keepFrom + i];
        }
        return outputs;
    }

    private void Record(PumpedStorage storage, StorageFlows flows)
    {
        _flows[storage.Name] = flows.Output;
        _flows[Dispatch.PumpingName(storage)] = flows.Pumped;
    }

    private double[] Constant(double value)
    {
        var values = new double[_steps];
        Array.Fill(values, value);
        return values;
    }
}
