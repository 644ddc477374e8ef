namespace Workbench;

/// <summary>Every weather year of some systems with many draws of outages. The draws take the systems in turn.</summary>
internal sealed class Simulation
{
    private const int MostDraws = 1_000_000;
    private const int DrawsInJob = 50;
    private const int LongestYearDays = 366;

    private readonly IReadOnlyList<LinkedSystems> _versions;
    private readonly int _seed;

    private Simulation(IReadOnlyList<LinkedSystems> versions, IReadOnlyList<int> years, int draws, int seed)
    {
        _versions = versions;
        _seed = seed;
        Years = years;
        Draws = draws;
    }

    public IReadOnlyList<int> Years { get; }

    public int Draws { get; }

    public LinkedSystems First => _versions[0];

    /// <summary>Whether the systems are of one period, which counts as a year whatever its length.</summary>
    public bool IsOnePeriod => (First.Axis.End - First.Axis.Start).TotalDays <= LongestYearDays;

    /// <summary>Whether anything differs between the draws.</summary>
    public bool IsRandom { get; private init; }

    public Provenance Provenance => Provenance.Of(_versions.Select(version => version.Provenance));

    /// <param name="versions">The same systems on one or more samples of their profiles.</param>
    /// <param name="draws">The draws of each year.</param>
    /// <param name="seed">Chooses the outages.</param>
    /// <param name="added">A technology that will be added, and whose outages count too.</param>
    public static Simulation Of(IReadOnlyList<LinkedSystems> versions, int draws, int seed, Technology? added = null)
    {
        Require.Between(draws, 1, MostDraws);
        Require.That(versions.Count > 0, "There is no system to simulate.");
        Require.That(
            draws >= versions.Count,
            $"{draws} draws cannot use all of {versions.Count} samples. Ask for more."
        );
        foreach (var version in versions)
            RequireAlike(version, versions[0]);

        var technologies = versions.SelectMany(version => version.Zones).SelectMany(zone => zone.System.Technologies);
        var hasOutages = technologies.Append(added).Any(technology => technology is Plant { Outages.Rate: not 0 });

        var simulation = new Simulation(versions, YearsOf(versions[0].Axis), hasOutages ? draws : versions.Count, seed)
        {
            IsRandom = hasOutages || versions.Count > 1,
        };
        simulation.Provenance.NotifyOfBestEstimates();
        return simulation;
    }

    /// <summary>A figure of every draw, by year and then by draw.</summary>
    /// <param name="title">For the bar of progress.</param>
    /// <param name="prepare">Makes, of one year's systems, the function that gives a draw's figure. It serves one thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public T[][] Map<T>(
        string title,
        Func<LinkedSystems, Func<OutageDraw, T>> prepare,
        CancellationToken cancellationToken
    )
    {
        var figures = Years.Select(_ => new T[Draws]).ToArray();
        var jobs =
            from year in Enumerable.Range(0, Years.Count)
            from ofVersion in Enumerable.Range(0, Draws).GroupBy(draw => draw % _versions.Count)
            from draws in ofVersion.Chunk(DrawsInJob)
            select (Year: year, Draws: draws);

        bool Do((int Year, int[] Draws) job, CancellationToken token)
        {
            var figureOf = prepare(SystemsOf(Years[job.Year], job.Draws[0]));
            foreach (var draw in job.Draws)
            {
                token.ThrowIfCancellationRequested();
                figures[job.Year][draw] = figureOf(OutagesOf(Years[job.Year], draw));
            }

            return true;
        }

        Work.Map(title, [.. jobs], Do, cancellationToken);
        return figures;
    }

    public OutageDraw OutagesOf(int year, int draw) => new(_seed, year, draw);

    public LinkedSystems SystemsOf(int year, int draw)
    {
        var version = _versions[draw % _versions.Count];
        var systems = IsOnePeriod ? version : version.WithEach((_, system) => system.InYear(year));
        systems.Check();
        return systems;
    }

    private static void RequireAlike(LinkedSystems version, LinkedSystems first)
    {
        version.CheckLayout();
        Require.That(
            version.Axis == first.Axis,
            $"One sample runs from {version.Axis}, and another from {first.Axis}. Give all the same years."
        );
        Require.That(
            version.Zones.Select(zone => zone.Name).SequenceEqual(first.Zones.Select(zone => zone.Name)),
            "The samples' systems must have the same zones."
        );
    }

    private static List<int> YearsOf(TimeAxis axis)
    {
        Require.That(axis.Count > 0, "The demand has no step.");
        if ((axis.End - axis.Start).TotalDays <= LongestYearDays)
            return [axis.Start.Year];

        var whole = axis
            .Years.Where(year => axis.Year(year).Count >= Ensemble.MinimumCoverage * axis.StepsIn(year))
            .ToList();
        Require.That(
            whole.Count > 0,
            $"The demand runs from {axis}: longer than a year, but through no whole one. Cut it to one."
        );
        if (axis.Years.Except(whole).ToList() is [_, ..] partial)
            Work.NotifyOnce($"The demand covers only part of {Names.Years(partial)}, which is left out of the risk.");
        return whole;
    }
}
