namespace Workbench.Tests;

/// <summary>A claim's outcome on the sample data. When one moves, whoever meant that changes outcomes.tsv.</summary>
internal sealed record PinnedOutcome(string Notebook, string Id, ClaimOutcome Outcome)
{
    public static IReadOnlyList<PinnedOutcome> All { get; } =
    [
        .. File.ReadLines(Path.Combine(Machine.Root, "tests", "Workbench.EndToEnd", "outcomes.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(cells => new PinnedOutcome(
                cells[0],
                cells[1],
                Enum.Parse<ClaimOutcome>(cells[2], ignoreCase: true)
            )),
    ];

    public static IEnumerable<PinnedOutcome> Of(string notebook) => All.Where(pin => pin.Notebook == notebook[..2]);
}
