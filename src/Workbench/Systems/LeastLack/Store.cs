using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Anything whose energy is limited: a storage, a reservoir, or a plant with a budget.</summary>
/// <param name="Name">The technology's name.</param>
/// <param name="Zone">The index of its zone.</param>
/// <param name="Offer">The most MW that it can give in each step.</param>
/// <remarks>Energies are sums of MW over steps.</remarks>
internal sealed record Store(string Name, int Zone, double[] Offer)
{
    /// <summary>The MW of its pumps. Water has none.</summary>
    public double Pumps { get; private init; }

    public double Efficiency { get; private init; } = 1;

    /// <summary>The most that it holds. Without a limit, it knows no order of the steps within a period.</summary>
    public double? Limit { get; private init; }

    public double Initial { get; private init; }

    public double[]? Inflow { get; private init; }

    /// <summary>For a store without a limit: the periods within which it balances, each with what it is given.</summary>
    public IReadOnlyList<BudgetPeriod> Periods { get; private init; } = [];

    public static Store Of(Competitor technology, int zone, double[] offer, TimeAxis axis)
    {
        var stepHours = axis.Step.TotalHours;
        var store = new Store(technology.Name, zone, offer);

        return technology switch
        {
            PumpedStorage storage => store with
            {
                Pumps = storage.Capacity,
                Efficiency = storage.Efficiency,
                Limit = storage.EnergyLimit / stepHours,
                Initial = storage.InitialLevel * (storage.EnergyLimit ?? 0) / stepHours,
                Periods = storage.EnergyLimit is null ? [new(First: 0, axis.Count, Energy: 0)] : [],
            },
            Reservoir reservoir => store with
            {
                Limit = reservoir.EnergyLimit / stepHours,
                Initial = reservoir.InitialLevel * reservoir.EnergyLimit / stepHours,
                Inflow = reservoir.Inflow.Data,
            },
            _ => store with
            {
                Periods = ((Plant)technology)
                    .Budget!.On(axis)
                    .ConvertAll(period => period with { Energy = period.Energy / stepHours }),
            },
        };
    }

    /// <summary>What it can gain in some steps with power to spare.</summary>
    public double GainIn(int first, int end) =>
        Inflow is null ? Efficiency * Pumps * (end - first) : TensorPrimitives.Sum<double>(Inflow.AsSpan(first..end));
}
