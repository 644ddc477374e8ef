namespace Workbench.Cli;

/// <summary>
/// Finds the cell that tests each claim: the last that changed its entry, which a run writes to its folder at once.
/// </summary>
internal sealed class ClaimPlaces(string folder)
{
    private readonly Dictionary<(string Id, string Area), Place> _places = [];
    private (long Length, DateTime Written) _file;

    public void NoteEndOf(Cell cell)
    {
        var file = new FileInfo(Path.Combine(folder, ClaimEntry.FileName));
        if (!file.Exists || _file == (file.Length, file.LastWriteTimeUtc))
            return;

        _file = (file.Length, file.LastWriteTimeUtc);
        foreach (var claim in ClaimEntry.ReadFrom(folder))
        {
            var line = claim.ToLine() + claim.Reason;
            if (_places.GetValueOrDefault((claim.Id, claim.Area))?.Line != line)
                _places[(claim.Id, claim.Area)] = new(cell, line);
        }
    }

    /// <summary>The cell, or null if the claim came about in none.</summary>
    public Cell? Of(ClaimEntry claim) => _places.GetValueOrDefault((claim.Id, claim.Area))?.Cell;

    private sealed record Place(Cell Cell, string Line);
}
