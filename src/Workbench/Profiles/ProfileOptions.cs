namespace Workbench;

/// <summary>The settings of <see cref="Profiles.Of"/>.</summary>
public sealed class ProfileOptions
{
    /// <summary>The weather years; by default those of the area's usual weather.</summary>
    public YearRange? Years { get; init; }

    /// <summary>Whether the sure faults of the observations are mended first. By default they are.</summary>
    public bool Clean { get; init; } = true;

    /// <summary>Chooses the models' random start and the samples' weeks. Areas with the same seed are sampled jointly.</summary>
    public int Seed { get; init; }
}
