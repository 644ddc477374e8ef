namespace Workbench;

/// <summary>The settings of <see cref="Profiles.Of"/>.</summary>
public sealed class ProfileOptions
{
    /// <summary>The weather years; by default those of the area's usual weather.</summary>
    public YearRange? Years { get; init; }

    /// <summary>Whether the sure faults of the observations are mended first. Default: <c>true</c>.</summary>
    public bool Clean { get; init; } = true;

    /// <summary>
    /// Your own models for some of the series, by their names. Each is made from the weather that it is to run on.
    /// </summary>
    /// <remarks>They learn capacity factors, and load over its yearly mean. Only a <see cref="Pipeline"/> is saved as a file.</remarks>
    public IReadOnlyDictionary<string, Func<Weather, IModel>> Models { get; init; } =
        new Dictionary<string, Func<Weather, IModel>>();

    /// <summary>
    /// Chooses the models' random start and the samples' weeks. Areas with the same seed are sampled jointly.
    /// Default: <c>0</c>.
    /// </summary>
    public int Seed { get; init; }
}
