using System.Diagnostics.CodeAnalysis;

namespace Workbench;

/// <summary>
/// How often a system falls short, and what would stop that. Each step runs on all cores, and the same seed gives the
/// same outages.
/// </summary>
/// <remarks>A system of up to 366 days counts as one year. A longer one is cut into its whole UTC years.</remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required argument.")]
public static class SystemRisk
{
    private const string Alone = "";

    /// <summary>The risk of lost load, from so many draws of forced outages for every weather year.</summary>
    public static Adequacy Adequacy(
        this PowerSystem system,
        int draws = 100,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) => LinkedSystems.Alone(system).Adequacy(draws, seed, cancellationToken);

    /// <summary>The risk of all zones together. Its indexer gives each zone's.</summary>
    public static Adequacy Adequacy(
        this LinkedSystems systems,
        int draws = 100,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) => new[] { systems }.Adequacy(draws, seed, cancellationToken);

    /// <summary>The risk of one system on several samples of its profiles. The draws take the samples in turn.</summary>
    public static Adequacy Adequacy(
        this IEnumerable<PowerSystem> samples,
        int draws = 100,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) => samples.Select(LinkedSystems.Alone).Adequacy(draws, seed, cancellationToken);

    /// <summary>The risk of linked zones on several samples of their profiles. The draws take the samples in turn.</summary>
    public static Adequacy Adequacy(
        this IEnumerable<LinkedSystems> samples,
        int draws = 100,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) => Workbench.Adequacy.Of(Simulation.Of([.. samples], draws, seed), cancellationToken);

    /// <summary>The flat load in MW that an added technology can carry at equal unserved energy (ELCC).</summary>
    /// <remarks>
    /// Both sides meet the same draws, and flexible plants keep the offers that they had before. If the risk is too small
    /// to measure, the estimate is NaN and says so.
    /// </remarks>
    public static Estimate CapacityCredit(
        this PowerSystem system,
        Technology technology,
        int draws = 1000,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) => LinkedSystems.Alone(system).CapacityCredit(Alone, technology, draws, seed, cancellationToken);

    /// <summary>The flat load in MW that a technology can carry in its zone, at equal unserved energy of all zones.</summary>
    public static Estimate CapacityCredit(
        this LinkedSystems systems,
        string zone,
        Technology technology,
        int draws = 1000,
        int seed = 0,
        CancellationToken cancellationToken = default
    )
    {
        var added = technology with { Name = $"the added {technology.Name}" };
        var onItsOwn = systems[zone] with { Technologies = [added] };
        var simulation = Simulation.Of([systems], draws, seed, added);

        GridModel WithIt(LinkedSystems year)
        {
            var inThatYear = simulation.IsOnePeriod ? onItsOwn : onItsOwn.InYear(year.Axis.Start.Year);
            SystemChecks.CheckForAdequacy(inThatYear);
            return new(year, new(zone, inThatYear.Technologies[0]));
        }

        var megawatts = Require.Positive(technology.Capacity, $"The capacity of '{technology.Name}'");
        var credit = LoadSearch.Credit(simulation, zone, WithIt, megawatts, cancellationToken);
        return credit.Crediting(systems.Provenance, onItsOwn.Provenance);
    }

    /// <summary>The flat load in MW that a further link can carry in the zone that it leads to, at equal unserved energy of all zones.</summary>
    public static Estimate CapacityCredit(
        this LinkedSystems systems,
        Interconnector link,
        int draws = 1000,
        int seed = 0,
        CancellationToken cancellationToken = default
    )
    {
        LinkedSystems WithIt(LinkedSystems some) => new(some.Zones, [.. some.Links, link]);

        WithIt(systems).CheckLayout();
        var megawatts = Require.Positive(Math.Max(link.Capacity, link.CapacityBack ?? 0), "The capacity of the link");
        var simulation = Simulation.Of([systems], draws, seed);
        var credit = LoadSearch.Credit(simulation, link.To, year => new(WithIt(year)), megawatts, cancellationToken);
        return credit.Crediting(systems.Provenance);
    }

    /// <summary>The MW that never fail which a system needs to be short in no more than some hours a year. Below zero, it has them to spare.</summary>
    public static Estimate FirmCapacityFor(
        this PowerSystem system,
        double hours,
        int draws = 1000,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) => LinkedSystems.Alone(system).FirmCapacityFor(Alone, hours, draws, seed, cancellationToken);

    /// <summary>The MW that never fail which a zone needs to be short in no more than some hours a year.</summary>
    public static Estimate FirmCapacityFor(
        this LinkedSystems systems,
        string zone,
        double hours,
        int draws = 1000,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) =>
        LoadSearch
            .FirmCapacity(Simulation.Of([systems], draws, seed), zone, hours, cancellationToken)
            .Crediting(systems.Provenance);
}
