using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Refuses a power system that cannot be dispatched.</summary>
internal static class SystemChecks
{
    public static void Check(PowerSystem system)
    {
        var axis = system.Demand.Axis;
        Require.Positive(system.DemandCorrection, nameof(system.DemandCorrection));
        CheckSeries(system.Demand.Expect(Unit.Megawatt), axis, "The demand", mayBeNegative: false);
        CheckNames(system);
        foreach (var technology in system.Technologies)
            CheckTechnology(technology, axis);
    }

    /// <summary>The same, where only the least lack is asked for.</summary>
    public static void CheckForAdequacy(PowerSystem system)
    {
        Check(system);
        if (
            system.Technologies.OfType<PumpedStorage>().FirstOrDefault(storage => storage.UnlimitedPumping) is { } blind
        )
        {
            throw new WorkbenchException(
                $"'{blind.Name}' has UnlimitedPumping, by which it buys even what the system lacks. Turn that off."
            );
        }
    }

    private static void CheckNames(PowerSystem system)
    {
        string[] names = [.. system.FlowNames, Dispatch.DemandName];
        foreach (var (name, count) in names.CountBy(name => name))
        {
            if (count > 1)
                throw new WorkbenchException($"The name '{name}' is used twice in the system.");
        }
    }

    private static void CheckTechnology(Technology technology, TimeAxis axis)
    {
        string Its(string what) => $"The {what} of '{technology.Name}'";

        Require.NotNegative(technology.Capacity, Its("capacity"));
        if (technology is Competitor competitor)
            Require.Between(competitor.Priority, 0, Competitor.MaxPriority, Its("priority"));

        if (PowerSystem.SeriesOf(technology) is { } series)
        {
            var what = Its(
                technology switch
                {
                    Plant => "limit",
                    Reservoir => "inflow",
                    _ => "profile",
                }
            );
            var isExchange = technology is Profiled { Kind: ProfileKind.Exchange };
            CheckSeries(series, axis, what, mayBeNegative: isExchange);
        }

        switch (technology)
        {
            case Profiled profiled:
                Require.NotNegative(profiled.Correction, Its("correction"));
                if (profiled.Profile.Unit != Unit.Ratio)
                    profiled.Profile.Expect(Unit.CapacityFactor);
                break;
            case Plant plant:
                Require.Between(plant.Flexibility, 0, 1, Its("flexibility"));
                Require.Between(plant.RenewableShare, 0, 1, Its("renewable share"));
                plant.Limit?.Expect(Unit.Megawatt);
                if (plant.Budget?.Inflow is { } inflow)
                    CheckInflow(inflow, axis, Its("budget"));
                plant.Outages?.Check(plant.Name);
                break;

            case Reservoir reservoir:
                reservoir.Inflow.Expect(Unit.Megawatt);
                Require.NotNegative(reservoir.EnergyLimit, Its("energy limit"));
                Require.Between(reservoir.InitialLevel, 0, 1, Its("initial level"));
                break;
            case PumpedStorage storage:
                Require.Between(storage.Efficiency, 0.01, 1, Its("efficiency"));
                Require.NotNegative(storage.EnergyLimit ?? 0, Its("energy limit"));
                Require.Between(storage.InitialLevel, 0, 1, Its("initial level"));
                break;
        }
    }

    // It may be longer than the demand, so that one budget serves the systems of several years.
    private static void CheckInflow(TimeSeries inflow, TimeAxis demandAxis, string what) =>
        CheckSeries(inflow.On(demandAxis), demandAxis, what, mayBeNegative: false);

    private static void CheckSeries(TimeSeries series, TimeAxis demandAxis, string what, bool mayBeNegative)
    {
        if (series.Axis != demandAxis)
        {
            throw new WorkbenchException(
                $"{what} has {series.Axis.Count} steps ({series.Axis}), "
                    + $"but the demand has {demandAxis.Count} ({demandAxis}). Put it on the same axis with On."
            );
        }

        var values = series.Data;
        var least = mayBeNegative ? double.MinValue : 0;
        if (values.Length == 0 || TensorPrimitives.Min<double>(values) >= least)
            return;

        for (var step = 0; step < values.Length; step++)
        {
            if (values[step] >= least)
                continue;

            var time = Names.Time(series.Axis[step]);
            if (double.IsNaN(values[step]))
            {
                throw new WorkbenchException(
                    $"{what} is missing at {time}, and a dispatch needs every step. Fill it with FillGaps or FillFrom."
                );
            }

            throw new WorkbenchException($"{what} is {values[step]:G4} at {time}, but it must be zero or more.");
        }
    }
}
