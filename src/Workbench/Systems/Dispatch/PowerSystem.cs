namespace Workbench;

/// <summary>One year of a power system with no grid inside it: the HPSS model of Parrado-Hernando et al. 2024.</summary>
/// <param name="Demand">MW in each step, with no gap. Every profile must have the same steps.</param>
/// <param name="Technologies">Any number of profiles, plants and storages.</param>
public sealed record PowerSystem(TimeSeries Demand, IReadOnlyList<Technology> Technologies) : ITabular
{
    /// <summary>A factor on the demand.</summary>
    public double DemandCorrection { get; init; } = 1;

    /// <summary>How shares follow from priorities.</summary>
    public PriorityProfile PriorityProfile { get; init; }

    /// <summary>How far apart priorities must be to matter. The smaller it is, the closer the market comes to a strict merit order.</summary>
    public double PriorityWidth { get; init; } = 1;

    /// <summary>The sources behind the demand and all profiles.</summary>
    public Provenance Provenance =>
        Provenance.Of(
            Technologies.Select(SeriesOf).Prepend(Demand).OfType<TimeSeries>().Select(series => series.Provenance)
        );

    /// <summary>The technology of this name.</summary>
    public T Get<T>(string name)
        where T : Technology =>
        Technologies.OfType<T>().FirstOrDefault(technology => technology.Name == name)
        ?? throw new WorkbenchException(
            $"The system has no {typeof(T).Name} named '{name}'. It has: {Names.List(Technologies.OfType<T>().Select(technology => technology.Name))}."
        );

    /// <summary>The system with one technology changed, as in <c>With&lt;Plant&gt;("coal", coal => coal with { Capacity = 0 })</c>.</summary>
    public PowerSystem With<T>(string name, Func<T, T> change)
        where T : Technology
    {
        var old = Get<T>(name);
        return this with
        {
            Technologies =
            [
                .. Technologies.Select(technology => ReferenceEquals(technology, old) ? change(old) : technology),
            ],
        };
    }

    /// <summary>Dispatches every step. It needs no notebook or file, so another model can call it for each of its years.</summary>
    public Dispatch Run()
    {
        Check();
        return new Market(this).Clear();
    }

    /// <summary>The system with its corrections, priorities and storage efficiencies fitted to yearly energies, by Powell's method.</summary>
    /// <param name="energies">
    /// MWh by technology; what storage generates. <c>demand</c> names the demand, and a storage's name followed by <c> pumping</c> what it takes.
    /// Whatever has no energy here is left as it is. If every competitor has one, the first keeps its priority, since only differences matter.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public PowerSystem Calibrate(
        IReadOnlyDictionary<string, double> energies,
        CancellationToken cancellationToken = default
    )
    {
        Check();
        using var work = new Work("Calibrating the power system", 1500, cancellationToken);
        return SystemCalibration.Fit(this, energies, work);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.List(Technologies.Select(technology => technology.Name))}; {Demand.Axis}";

    Table ITabular.ToTable() =>
        new(
            "Power system",
            ["Technology", "Capacity (MW)", "Priority", "Correction", "Efficiency"],
            Technologies.Select(one =>
                new object?[]
                {
                    one.Name,
                    one.Capacity,
                    (one as Competitor)?.Priority,
                    (one as Profiled)?.Correction,
                    (one as PumpedStorage)?.Efficiency,
                }
            ),
            Provenance
        );

    private static TimeSeries? SeriesOf(Technology technology) =>
        (technology as Profiled)?.Profile
        ?? (technology as Plant)?.Limit
        ?? (technology as PumpedStorage)?.PumpingProfile;

    private void Check()
    {
        Require.Positive(DemandCorrection);
        CheckSeries(Demand.Expect(Unit.Megawatt), "The demand", signed: false);
        var names = Technologies
            .Select(one => one.Name)
            .Concat(Technologies.OfType<PumpedStorage>().Select(Dispatch.PumpingName))
            .Append(Dispatch.DemandName);
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new WorkbenchException($"The name '{twice}' is used twice in the system.");
        foreach (var technology in Technologies)
        {
            string Its(string what) => $"The {what} of '{technology.Name}'";
            Require.NotNegative(technology.Capacity, Its("capacity"));
            if (technology is Competitor competitor)
                Require.Between(competitor.Priority, 0, 10, Its("priority"));
            if (SeriesOf(technology) is { } series)
            {
                CheckSeries(
                    series,
                    Its(technology is Plant ? "limit" : "profile"),
                    technology is Profiled { Kind: ProfileKind.Exchange }
                );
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
                    break;
                case PumpedStorage storage:
                    Require.Between(storage.Efficiency, 0.01, 1, Its("efficiency"));
                    Require.NotNegative(storage.EnergyLimit ?? 0, Its("energy limit"));
                    break;
            }
        }
    }

    private void CheckSeries(TimeSeries series, string what, bool signed)
    {
        if (series.Axis != Demand.Axis)
        {
            throw new WorkbenchException(
                $"{what} has {series.Axis.Count} steps ({series.Axis}), but the demand has {Demand.Axis.Count} ({Demand.Axis}). Put it on the same axis with On."
            );
        }

        var (values, least) = (series.Data, signed ? double.MinValue : 0);
        for (var step = 0; step < values.Length; step++)
        {
            if (!(values[step] >= least))
            {
                throw new WorkbenchException(
                    double.IsNaN(values[step])
                        ? $"{what} is missing at {Names.Time(series.Axis[step])}, and a dispatch needs every step. Fill it with FillGaps or FillFrom."
                        : $"{what} is {values[step]:G4} at {Names.Time(series.Axis[step])}, but it must be zero or more."
                );
            }
        }
    }
}
