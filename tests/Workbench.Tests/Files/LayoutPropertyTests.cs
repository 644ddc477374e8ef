using Xunit.Abstractions;

namespace Workbench.Tests;

/// <summary>A known series, in random layouts, zones, stamps, units and containers, comes back exact or is refused.</summary>
public class LayoutPropertyTests(ITestOutputHelper output)
{
    private const int Trials = 1000;
    private const int MostSteps = 3;

    [Fact]
    public void Following_the_advice_gives_the_exact_series_within_three_steps()
    {
        var random = new Random(Seed: 1);
        var byStepsNeeded = new int[MostSteps + 1];
        var failures = new List<string>();
        for (var trial = 0; trial < Trials; trial++)
        {
            var containers = Enum.GetValues<Container>();
            var container = containers[trial % containers.Length];
            var table = WrittenTable.Draw(random);
            while (!container.CanHold(table))
                table = WrittenTable.Draw(random);

            if (Record.Exception(() => byStepsNeeded[StepsToRead(table, container.Save(table))]++) is { } error)
            {
                failures.Add(
                    $"{container}, {table.Time}, {table.Stamp}, {table.Unit}, {table.Zone}, {table.Axis}: {error.Message}"
                );
            }
        }

        output.WriteLine(
            $"Of {Trials} tables, so many needed 0, 1, 2 and 3 settings: {string.Join(", ", byStepsNeeded)}."
        );
        Assert.True(failures.Count == 0, $"{failures.Count} failed:\n{string.Join('\n', failures.Take(30))}");
    }

    private static int StepsToRead(WrittenTable table, string path)
    {
        var options = new ReadOptions();
        var advice = "";
        for (var steps = 0; steps <= MostSteps; steps++)
        {
            try
            {
                TimeSeries series = null!;
                advice = Heard.During(() => series = DataFile.ReadSeries(path, options: options));

                // Released area files have whole days in UTC from 01:00 to 00:00, so those are told and not refused.
                if (table.Stamp != StampForm.EndUntold || !advice.Contains("as starts are whole days in"))
                {
                    Assert.Equal(table.Axis, series.Axis);
                    Close(table.Megawatts, series.Values);
                    return steps;
                }
            }
            catch (WorkbenchException refusal)
            {
                advice = refusal.Message;
            }

            options = table.Follow(advice, options);
        }

        throw new InvalidOperationException(advice);
    }
}
