namespace Workbench;

/// <summary>A result or a claim, of which a run has one for each id and area.</summary>
internal interface IFinding
{
    string Id { get; }

    string Area { get; }
}

/// <summary>
/// Names findings where several runs are set side by side: by their id, with the area only where one run has that id
/// for several.
/// </summary>
internal sealed class AreaKeys(params IEnumerable<IEnumerable<IFinding>> runs)
{
    private readonly HashSet<string> _repeated =
    [
        .. runs.SelectMany(run => run.CountBy(finding => finding.Id)).Where(id => id.Value > 1).Select(id => id.Key),
    ];

    public string Of(IFinding finding) =>
        _repeated.Contains(finding.Id) && finding.Area.Length > 0
            ? $"{finding.Id}{ClaimEntry.AreaMark}{finding.Area}"
            : finding.Id;
}
