namespace Workbench;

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

    /// <summary>The member of a zip that holds the field.</summary>
    public string? Member { get; init; }

    public string Place => Member is null ? $"{Path}, variable '{Name}'" : $"{Path} ({Member}), variable '{Name}'";
}
