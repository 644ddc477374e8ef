namespace Workbench;

/// <summary>A part of an area, such as a bidding zone.</summary>
/// <param name="Centre">Its name, and where maps mark it.</param>
/// <param name="Outline">Its border, if it is known.</param>
public sealed record Zone(Site Centre, Outline? Outline = null)
{
    /// <summary>The zone's name.</summary>
    public string Name => Centre.Name;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
