using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The steps of one year's dispatch, in MW: Parrado-Hernando et al. 2024, equations 1 to 5.</summary>
internal sealed class Market
{
    private readonly PowerSystem _system;
    private readonly Plant[] _plants;
    private readonly int _steps;
    private readonly Dictionary<string, double[]> _flows = [],
        _levels = [];

    // The positive residual load, and the negative one as a surplus. Storage moves energy between them.
    private readonly double[] _load,
        _surplus;

    public Market(PowerSystem system)
    {
        (_system, _plants, _steps) = (system, [.. system.Technologies.OfType<Plant>()], system.Demand.Axis.Count);
        TensorPrimitives.Multiply(
            system.Demand.Data,
            system.DemandCorrection,
            _flows[Dispatch.DemandName] = new double[_steps]
        );
        (_load, _surplus) = ([.. _flows[Dispatch.DemandName]], new double[_steps]);
        foreach (var profiled in system.Technologies.OfType<Profiled>())
            TensorPrimitives.Subtract(_load, _flows[profiled.Name] = Output(profiled), _load);
        for (var t = 0; t < _steps; t++)
        {
            if (_load[t] < 0)
                (_load[t], _surplus[t]) = (0, -_load[t]);
        }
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
        var peak = TensorPrimitives.Max<double>(_load);
        var offers = Array.ConvertAll(_plants, plant => Offer(plant, peak));
        var storages = _system
            .Technologies.OfType<PumpedStorage>()
            .OrderByDescending(storage => storage.Priority)
            .ToLookup(storage => storage.EnergyLimit is null);
        foreach (var storage in storages[false])
            StoreStepByStep(storage);

        // The pre-dispatch shows what storage would sell, and so what it has to buy.
        if (storages[true].ToArray() is { Length: > 0 } traders)
        {
            var sales = Allocate(
                [.. _plants, .. traders],
                [.. offers, .. traders.Select(storage => Constant(storage.Capacity))],
                keepFrom: _plants.Length
            );
            foreach (var sold in sales)
                TensorPrimitives.Subtract(_load, sold, _load);
            TensorPrimitives.Max(_load, 0, _load);
            var offered = new double[_steps];
            foreach (var offer in offers)
                TensorPrimitives.Add(offered, offer, offered);
            foreach (var (storage, sold) in traders.Zip(sales))
                StoreOverTheYear(storage, sold, offered);
        }

        foreach (var (plant, output) in _plants.Zip(Allocate(_plants, offers, keepFrom: 0)))
            TensorPrimitives.Subtract(_load, _flows[plant.Name] = output, _load);
        // What is left is unserved, unless it is only the allocation's rounding.
        var demand = _flows[Dispatch.DemandName];
        for (var t = 0; t < _steps; t++)
        {
            if (_load[t] < 1e-8 * demand[t])
                _load[t] = 0;
        }

        return new(_system, _flows, _levels, curtailed: _surplus, unserved: _load);
    }

    /// <summary>Spreads a total in proportion to weights, with no step above its room. Less is placed if the room runs out.</summary>
    private static double[] Spread(double total, double[] weights, double[] room)
    {
        var (placed, scale) = (new double[weights.Length], 0.0);
        // The placed sum is concave in the scale, so Newton's steps rise to it from below and end exactly.
        for (var i = 0; i < 100; i++)
        {
            double sum = 0,
                open = 0;
            for (var t = 0; t < placed.Length; t++)
            {
                var wanted = scale * weights[t];
                if (wanted < room[t])
                    (placed[t], open) = (wanted, open + weights[t]);
                else
                    placed[t] = room[t] > 0 ? room[t] : 0;
                sum += placed[t];
            }
            if (open == 0 || total - sum <= 1e-12 * total)
                break;
            scale += (total - sum) / open;
        }
        return placed;
    }

    private double[] Constant(double value)
    {
        var values = new double[_steps];
        Array.Fill(values, value);
        return values;
    }

    private double[] Offer(Plant plant, double peak)
    {
        var offer = Constant(plant.Capacity * (1 - plant.Flexibility));
        if (plant.Flexibility > 0 && peak > 0)
            TensorPrimitives.MultiplyAdd(_load, plant.Capacity * plant.Flexibility / peak, offer, offer);
        if (plant.Limit is { } limit)
            TensorPrimitives.Min(offer, limit.Data, offer);
        return offer;
    }

    private double[][] Allocate(Competitor[] competitors, double[][] offers, int keepFrom)
    {
        var allocator = new Allocator(
            competitors.Select(competitor => (competitor.Priority, _system.PriorityWidth)),
            _system.PriorityProfile
        );
        var (requests, shares) = (new double[offers.Length], new double[offers.Length]);
        var outputs = Array.ConvertAll(offers[keepFrom..], _ => new double[_steps]);
        for (var t = 0; t < _steps; t++)
        {
            for (var i = 0; i < offers.Length; i++)
                requests[i] = offers[i][t];
            allocator.Allocate(_load[t], requests, shares);
            for (var i = 0; i < outputs.Length; i++)
                outputs[i][t] = shares[keepFrom + i];
        }
        return outputs;
    }

    // The paper's storage, which knows no order of the steps. The load is already less what it sold.
    private void StoreOverTheYear(PumpedStorage storage, double[] sold, double[] offered)
    {
        var (pumped, room, spare) = (new double[_steps], new double[_steps], new double[_steps]);
        for (var t = 0; t < _steps; t++)
        {
            _surplus[t] -= pumped[t] = Math.Min(_surplus[t], storage.Capacity);
            spare[t] = Math.Max(0, offered[t] - _load[t]);
            room[t] = Math.Min(storage.Capacity - pumped[t], spare[t]);
        }

        // It cannot sell more than the plants have room to pump for it (equation 3).
        var (surplusTaken, wanted) = (
            TensorPrimitives.Sum<double>(pumped),
            TensorPrimitives.Sum<double>(sold) / storage.Efficiency
        );
        var bought = Spread(wanted, storage.PumpingProfile?.Data ?? spare, room);
        var unbacked = wanted > 0 ? Math.Max(0, 1 - TensorPrimitives.Sum<double>(bought) / wanted) : 0;
        for (var t = 0; t < _steps; t++)
        {
            _load[t] += unbacked * sold[t];
            sold[t] -= unbacked * sold[t];
            room[t] = Math.Min(storage.Capacity - sold[t], _load[t]);
        }

        // The stored surplus comes back in proportion to the load (equation 4).
        var returned = Spread(surplusTaken * storage.Efficiency, _load, room);
        for (var t = 0; t < _steps; t++)
        {
            (_load[t], pumped[t], sold[t]) = (
                _load[t] - returned[t] + bought[t],
                pumped[t] + bought[t],
                sold[t] + returned[t]
            );
        }

        (_flows[storage.Name], _flows[Dispatch.PumpingName(storage)]) = (sold, pumped);
    }

    private void StoreStepByStep(PumpedStorage storage)
    {
        var (output, pumped, levels) = (
            _flows[storage.Name] = new double[_steps],
            _flows[Dispatch.PumpingName(storage)] = new double[_steps],
            _levels[storage.Name] = new double[_steps]
        );
        var (level, limit, hours) = (0.0, storage.EnergyLimit!.Value, _system.Demand.Axis.Step.TotalHours);
        for (var t = 0; t < _steps; t++)
        {
            _surplus[t] -= pumped[t] = Math.Min(
                Math.Min(_surplus[t], storage.Capacity),
                (limit - level) / (storage.Efficiency * hours)
            );
            _load[t] -= output[t] = Math.Min(Math.Min(_load[t], storage.Capacity), level / hours);
            levels[t] = level = Math.Clamp(level + (pumped[t] * storage.Efficiency - output[t]) * hours, 0, limit);
        }
    }
}
