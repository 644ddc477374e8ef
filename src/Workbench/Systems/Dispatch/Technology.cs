namespace Workbench;

/// <summary>A part of a power system.</summary>
public abstract record Technology
{
    private protected Technology(string name, double capacity)
    {
        Name = name;
        Capacity = capacity;
    }

    /// <summary>The name by which results and scenarios refer to it.</summary>
    public string Name { get; init; }

    /// <summary>The installed MW. Default: <c>0</c>.</summary>
    public double Capacity { get; init; }
}

/// <summary>
/// What a profile stands for, which decides how it counts in the renewable share and the curtailment.
/// </summary>
public enum ProfileKind
{
    /// <summary>Wind or sun: renewable, and curtailed first.</summary>
    VariableRenewable,

    /// <summary>Generation that is not renewable and does not yield, such as nuclear.</summary>
    MustRun,

    /// <summary>Net imports, which may be negative and are not generation.</summary>
    Exchange,
}

/// <summary>
/// A technology that does not compete, but follows a given profile: Parrado-Hernando et al. 2024, equation 5.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Capacity">The installed MW.</param>
/// <param name="Profile">Its output over its capacity, in each step.</param>
/// <param name="Kind">What it stands for.</param>
public sealed record Profiled(
    string Name,
    double Capacity,
    TimeSeries Profile,
    ProfileKind Kind = ProfileKind.VariableRenewable
) : Technology(Name, Capacity)
{
    /// <summary>
    /// A factor on the profile that makes its energy match the statistics. The output still never exceeds the capacity.
    /// Default: <c>1</c>.
    /// </summary>
    public double Correction { get; init; } = 1;

    /// <summary>A technology whose profile is an observed output in MW over one figure for its capacity.</summary>
    public static Profiled FromOutput(
        string name,
        double capacity,
        TimeSeries output,
        ProfileKind kind = ProfileKind.VariableRenewable
    )
    {
        var installed = Workbench.Capacity.Constant(Require.Positive(capacity, $"The capacity of '{name}'"));
        return new(name, capacity, output.Per(installed), kind);
    }
}

/// <summary>A technology that competes for the residual load.</summary>
public abstract record Competitor : Technology
{
    internal const double MaxPriority = 10;

    private protected Competitor(string name, double capacity, double priority)
        : base(name, capacity) => Priority = priority;

    /// <summary>
    /// Its standing in the market, from 0 to 10. Only differences between priorities matter. Default: <c>0</c>.
    /// </summary>
    public double Priority { get; init; }
}

/// <summary>Power plants that can be dispatched.</summary>
/// <param name="Name">Their name.</param>
/// <param name="Capacity">The installed MW.</param>
/// <param name="Priority">Their standing in the market, from 0 to 10.</param>
public sealed record Plant(string Name, double Capacity, double Priority = 5) : Competitor(Name, Capacity, Priority)
{
    /// <summary>
    /// The share of the capacity that is offered only in proportion to the residual load: fp in the paper's equation 2.
    /// Default: <c>0</c>.
    /// </summary>
    public double Flexibility { get; init; }

    /// <summary>A further limit in MW for each step, such as what the water allows.</summary>
    public TimeSeries? Limit { get; init; }

    /// <summary>The most energy that it can give in each month or year, such as a dam's water.</summary>
    public EnergyBudget? Budget { get; init; }

    /// <summary>How its units fail. <c>Adequacy</c> draws that, and <c>Run</c> does not.</summary>
    public Outages? Outages { get; init; }

    /// <summary>The share of the output that counts as renewable. Default: <c>0</c>.</summary>
    public double RenewableShare { get; init; }
}

/// <summary>
/// Storage that pumps and generates at up to its capacity. What it generates does not count as renewable.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Capacity">The installed MW, in either direction.</param>
/// <param name="Priority">Its standing in the market, from 0 to 10.</param>
public sealed record PumpedStorage(string Name, double Capacity, double Priority = 5)
    : Competitor(Name, Capacity, Priority)
{
    /// <summary>The share of the pumped energy that comes back. Default: <c>0.75</c>.</summary>
    public double Efficiency { get; init; } = 0.75;

    /// <summary>
    /// When it buys what it sells in the market; only the shape matters. By default it is where the plants have most to
    /// spare.
    /// </summary>
    public TimeSeries? PumpingProfile { get; init; }

    /// <summary>
    /// The most MWh that it can hold, counted as they come back. Without it, energy balances over the year only, as in
    /// the paper.
    /// </summary>
    /// <remarks>
    /// With it, the storage does not trade. It stores surplus while it has room, and returns it as soon as there is
    /// load, except what later hours would lack. It keeps that, and charges it from plants with room if it must.
    /// </remarks>
    public double? EnergyLimit { get; init; }

    /// <summary>How full a storage with an energy limit starts, from 0 to 1. Default: <c>0</c>.</summary>
    public double InitialLevel { get; init; }

    /// <summary>
    /// Whether a storage with no energy limit buys along its profile whatever its pumps' rating, as in the paper's
    /// equation 3. What the plants cannot supply of that counts as unserved, so leave it off to study adequacy.
    /// Default: <c>false</c>.
    /// </summary>
    public bool UnlimitedPumping { get; init; }

    /// <summary>The storage with an energy limit that lets it generate at full power for some hours.</summary>
    public PumpedStorage Holding(double hours) => this with { EnergyLimit = Require.NotNegative(hours) * Capacity };
}

/// <summary>A dam whose water carries over from month to month. What it generates counts as renewable.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Capacity">The MW of its turbines.</param>
/// <param name="Inflow">The water that reaches it in each step, as the MW that this would give.</param>
/// <param name="EnergyLimit">The most MWh that it holds. More water spills.</param>
/// <param name="Priority">Its standing in the market, from 0 to 10.</param>
/// <remarks>It sells its inflow in the market. Only to prevent a lack does it end lower than it began.</remarks>
public sealed record Reservoir(string Name, double Capacity, TimeSeries Inflow, double EnergyLimit, double Priority = 5)
    : Competitor(Name, Capacity, Priority)
{
    /// <summary>How full it starts, from 0 to 1. Default: <c>0.5</c>.</summary>
    public double InitialLevel { get; init; } = 0.5;
}
