using CsCheck;

namespace Workbench.Tests;

public class AllocatorTests
{
    private static readonly Gen<Case> Cases = Gen.Select(
        Gen.Select(Gen.OneOf(Gen.Const(0.0), Gen.Double[1, 1000]), Gen.Double[0, 10], Gen.Double[0.05, 4]).Array[1, 9],
        Gen.Enum<PriorityProfile>(),
        Gen.Double[0, 1.2],
        Gen.Bool,
        (agents, profile, share, sameWidth) =>
            new Case(
                [.. agents.Select(agent => agent.Item1)],
                [.. agents.Select(agent => (agent.Item2, sameWidth ? agents[0].Item3 : agent.Item3))],
                profile,
                share * agents.Sum(agent => agent.Item1)
            )
    );

    [Fact]
    public void A_case_worked_by_hand() =>
        Close(
            [11.863, 88.137],
            new Case([200, 300], [(0.1, 0.5), (0.9, 0.5)], PriorityProfile.Exponential, 100).Shares(),
            5e-4
        );

    [SkippableTheory]
    [InlineData(1, PriorityProfile.Rectangular, 0.003)]
    [InlineData(2, PriorityProfile.Triangular, 0.003)]
    [InlineData(3, PriorityProfile.Normal, 0.012)]
    [InlineData(4, PriorityProfile.Exponential, 0.003)]
    public void It_matches_vensim(int number, PriorityProfile profile, double tolerance)
    {
        Machine.NeedsSampleData();
        var file = Dataset.Named("vensim").Files[0];
        FileStore.Default.Fetch([file], "Vensim's results", CancellationToken.None);
        double[] widths = number <= 2 ? [2, 4, 4] : [1, 2, 2];
        foreach (var row in Rows(FileStore.Default.PathOf(file), '\t'))
        {
            foreach (var (variant, priorities) in new[] { ("", new[] { 5.0, 7, 3 }), (" far", [20, 7, 2]) })
            {
                Close(
                    new[] { "Boston", "Dayton", "Fresno" }.Select(city =>
                        row.Number($"allocation{number}{variant}[{city}]")
                    ),
                    new Case([500, 300, 750], [.. priorities.Zip(widths)], profile, 20 * row.Number("Time")).Shares(),
                    tolerance
                );
            }
        }
    }

    [Fact]
    public void Matter_is_conserved_and_nobody_gets_less_than_nothing_or_more_than_they_asked() =>
        Cases.Sample(
            one =>
            {
                var shares = one.Shares();
                Assert.Equal(Math.Min(one.Amount, one.Requests.Sum()), shares.Sum(), 1e-6);
                Assert.All(shares.Zip(one.Requests), agent => Assert.InRange(agent.First, 0, agent.Second));
            },
            iter: 3000
        );

    [Fact]
    public void With_enough_for_all_everybody_gets_their_request() =>
        Cases.Sample(one =>
            Assert.Equal(one.Requests, (one with { Amount = one.Requests.Sum() + one.Amount }).Shares())
        );

    [Fact]
    public void Extreme_priorities_get_nearly_all_or_nearly_nothing() =>
        Cases
            .Where(one => one.Requests.Sum() > 0)
            .Sample(one =>
            {
                var amount = 50 + 0.99 * Math.Min(one.Amount, one.Requests.Sum());
                Close(
                    [50, 0],
                    new Case(
                        [50, 70, .. one.Requests],
                        [(200, 1), (-200, 1), .. one.Agents],
                        one.Profile,
                        amount
                    ).Shares()[..2],
                    1e-5
                );
            });

    [Fact]
    public void Small_changes_of_priority_request_and_amount_make_small_changes() =>
        Cases.Sample(
            one =>
            {
                var nudged = one with
                {
                    Amount = one.Amount + 1e-4,
                    Requests = [one.Requests[0] + 1e-4, .. one.Requests[1..]],
                    Agents = [(one.Agents[0].Priority + 1e-7, one.Agents[0].Width), .. one.Agents[1..]],
                };
                Close(one.Shares(), nudged.Shares(), 0.01);
            },
            iter: 1000
        );

    [Fact]
    public void It_allocates_no_memory()
    {
        var (allocator, requests, shares) = (
            new Allocator([(4, 1), (6, 1)], PriorityProfile.Exponential),
            new[] { 200.0, 300 },
            new double[2]
        );
        allocator.Allocate(100, requests, shares);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var amount = 0; amount < 600; amount++)
            allocator.Allocate(amount, requests, shares);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private sealed record Case(
        double[] Requests,
        (double Priority, double Width)[] Agents,
        PriorityProfile Profile,
        double Amount
    )
    {
        public double[] Shares()
        {
            var shares = new double[Requests.Length];
            new Allocator(Agents, Profile).Allocate(Amount, Requests, shares);
            return shares;
        }
    }

    [Fact]
    public void The_closed_form_agrees_with_newtons_method() =>
        Gen.Select(Gen.Select(Gen.Int[0, 10], Gen.Int[0, 4]).Array[2, 8], Gen.Double[0.001, 0.999])
            .Sample(
                (agents, part) =>
                {
                    double[] Shares(double unlike)
                    {
                        var (requests, shares) = (
                            agents.Select(agent => 100.0 * agent.Item2).ToArray(),
                            new double[agents.Length]
                        );
                        new Allocator(
                            agents.Select((agent, i) => ((double)agent.Item1, 1 + i * unlike)),
                            PriorityProfile.Exponential
                        ).Allocate(part * requests.Sum(), requests, shares);
                        return shares;
                    }
                    Close(Shares(1e-12), Shares(0), 1e-6);
                },
                iter: 2000
            );
}
