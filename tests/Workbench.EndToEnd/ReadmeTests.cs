namespace Workbench.Tests;

public class ReadmeTests
{
    [Fact]
    public void The_table_has_each_papers_claims_with_their_pinned_outcomes()
    {
        var claims = Json.BuiltIn("published").SelectMany(name => Paper.Read(name).Claims).ToList();
        var expected = claims.Select(claim =>
            (
                Says: claim.OurReading ? $"{claim.Says} †" : claim.Says,
                $"{PinnedOutcome.All.Single(pin => pin.Id == claim.Id).Outcome}"
            )
        );

        var section = File.ReadLines(Path.Combine(Machine.Root, "README.md"))
            .SkipWhile(line => line != "## Do the papers hold?");
        var table = section.SkipWhile(line => !line.StartsWith('|')).TakeWhile(line => line.StartsWith('|')).Skip(2);
        var rows = table.Select(line => line.Split('|', StringSplitOptions.TrimEntries));

        Assert.Equal(
            expected.Select(row => $"{row.Says}: {row.Item2.ToLowerInvariant()}").Order(),
            rows.Select(cells => $"{cells[2]}: {cells[3].Split(' ')[1]}").Order()
        );
    }
}
