namespace Workbench;

/// <summary>How settled values are. Where files overlap, the earlier of these counts.</summary>
internal enum DataRelease
{
    Final,
    Unstated,
    Provisional,
}

/// <summary>One variable of one file, at some times and places, whatever the file's format.</summary>
/// <param name="Path">The file, for errors.</param>
/// <param name="Name">The variable's name in it.</param>
/// <param name="Unit">Its unit, as the file spells it.</param>
/// <param name="Times">Its UTC stamps; none if it does not change.</param>
/// <param name="Places">Its places.</param>
/// <param name="Read">
/// From a first step, a number of steps and some places, one array of stored values for each of those places.
/// </param>
internal sealed record GridField(
    string Path,
    string Name,
    string? Unit,
    DateTime[] Times,
    GridPlaces Places,
    Func<int, int, int[], double[][]> Read
)
{
    /// <summary>What the stamps stand for, if the file says.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>The height in metres above ground, if the file has a coordinate for it.</summary>
    public double? Height { get; init; }

    /// <summary>Whether the file says that the values are means or sums over time, and so no instants.</summary>
    public bool IsOverTime { get; init; }

    /// <summary>Whether the file says that its values are statistics of whole days or months.</summary>
    public bool IsDailyStatistic { get; init; }

    /// <summary>Whether the file says that the field lies on a surface of equal pressure.</summary>
    public bool IsOnPressureLevel { get; init; }

    /// <summary>What the file calls the variable in words, or by its CF standard name.</summary>
    public string Description { get; init; } = "";

    /// <summary>The data set that an atlite cutout took the variable from.</summary>
    public string? Module { get; init; }

    /// <summary>For each time, how settled its values are; null if the file does not say.</summary>
    public DataRelease[]? Releases { get; init; }

    /// <inheritdoc cref="ArrayVariable.StaysUnpacked"/>
    public bool StaysUnpacked { get; init; }

    /// <summary>The member of a zip that holds the field.</summary>
    public string? Member { get; init; }

    /// <summary>ECMWF numbers the final release 1, and ERA5's preliminary one 5.</summary>
    public static DataRelease ReleaseOf(double experimentVersion) =>
        experimentVersion == 1 ? DataRelease.Final : DataRelease.Provisional;

    public string Place => Member is null ? $"{Path}, variable '{Name}'" : $"{Path} ({Member}), variable '{Name}'";
}
