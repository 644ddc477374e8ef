using Workbench.Cli;

namespace Workbench.Tests;

public class TwoOutcomesTests
{
    [Fact]
    public void A_country_with_two_outcomes_gets_a_sentence_that_names_the_data()
    {
        var first = RunWith("hungary", low: 0.5, high: 0.55, source: "Meter readings");
        var second = RunWith("HU", low: 0.55, high: 0.65, source: "A model");

        var sentence = Assert.Single(TwoOutcomes.Explain(second, [first]));

        Assert.All(["‘unclear’", "‘holds’", "Only this one uses: A model"], words => Assert.Contains(words, sentence));
        Assert.Empty(TwoOutcomes.Explain(RunWith("HU", 0.5, 0.56, "A model"), [first]));
        Assert.Empty(TwoOutcomes.Explain(RunWith("FR", 0.55, 0.65, "A model"), [first]));
    }

    private static StoredRun RunWith(string area, double low, double high, string source)
    {
        var folder = Machine.NewFolder();
        var estimate = new Estimate(0.55, low, high, "by hand").Crediting(
            new Provenance(new Source(source, "Made up"))
        );

        using var run = Run.Start(new() { Folder = folder });
        new Results(new Area(new(1, area, "UTC"), DataKind.Sample, Provenance.None)).Claim(
            "It is low",
            estimate,
            "< 0.6"
        );
        run.Finish();
        return StoredRun.Read(folder);
    }
}
