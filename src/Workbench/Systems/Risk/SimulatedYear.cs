namespace Workbench;

/// <summary>An unbroken time of lost load.</summary>
/// <param name="Start">Its UTC start.</param>
/// <param name="Hours">Its length.</param>
/// <param name="Energy">The MWh that go unserved.</param>
/// <param name="Depth">The most MW that lack at once.</param>
internal readonly record struct LossEvent(DateTime Start, double Hours, double Energy, double Depth);

/// <summary>What one draw of one year does to a zone, or to all zones together.</summary>
internal sealed record SimulatedYear(LossEvent[] Events, double HoursIfSpread, double BlindHours, double BlindEnergy)
{
    private static readonly SimulatedYear Safe = new([], 0, 0, 0);

    public double Hours => Events.Sum(loss => loss.Hours);

    public double Energy => Events.Sum(loss => loss.Energy);

    /// <summary>The result of each zone, and last that of all together.</summary>
    public static SimulatedYear[] Of(Situation situation, TimeAxis axis, FlowNetwork memory)
    {
        // What can be served blindly needs no solver.
        var blind = NoForesight.LacksOf(situation);
        if (blind.Count == 0)
            return [.. Enumerable.Repeat(Safe, situation.Zones + 1)];

        var foresight = Foresight.Solve(situation, memory);
        SimulatedYear In(Func<int, bool> counts)
        {
            var blindEvents = EventsOf(blind.Where(lack => counts(lack.Zone)), axis);
            var sharedSteps = foresight.Shared.Where(shared => counts(shared.Zone)).DistinctBy(shared => shared.Step);
            return new(
                [.. EventsOf(foresight.Lacks.Where(lack => counts(lack.Zone)), axis)],
                HoursIfSpread: sharedSteps.Count() * axis.Step.TotalHours,
                BlindHours: blindEvents.Sum(loss => loss.Hours),
                BlindEnergy: blindEvents.Sum(loss => loss.Energy)
            );
        }

        var together = In(_ => true);
        var zones = Enumerable.Range(0, situation.Zones);
        return situation.Zones == 1
            ? [together, together]
            : [.. zones.Select(zone => In(other => other == zone)), together];
    }

    private static List<LossEvent> EventsOf(IEnumerable<Lack> lacks, TimeAxis axis)
    {
        var events = new List<LossEvent>();
        var stepHours = axis.Step.TotalHours;
        int? stepBefore = null;

        foreach (
            var (step, megawatts) in lacks.AggregateBy(lack => lack.Step, 0.0, (sum, lack) => sum + lack.Megawatts)
        )
        {
            if (step != stepBefore + 1)
                events.Add(new(axis[step], Hours: 0, Energy: 0, Depth: 0));

            var (start, hours, energy, depth) = events[^1];
            events[^1] = new(start, hours + stepHours, energy + megawatts * stepHours, Math.Max(depth, megawatts));
            stepBefore = step;
        }

        return events;
    }
}
