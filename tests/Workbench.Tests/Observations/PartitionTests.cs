namespace Workbench.Tests;

public class PartitionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(21)]
    public void Pruning_finds_the_cost_of_trying_every_split(int shortest)
    {
        var random = new Rng(shortest);
        for (var trial = 0; trial < 10; trial++)
        {
            var level = 0.0;
            double Next(int day) => (level += random.Next(40) == 0 ? 2 * random.Normal() : 0) + random.Normal();
            var values = Enumerable.Range(0, 300).Select(Next).ToArray();
            var weights = Array.ConvertAll(values, _ => random.Next(4) == 0 ? 0 : random.Uniform(0.1, 2));
            var price = random.Uniform(1, 20);

            double Cost(Stretch days) =>
                price
                - Math.Pow(days.Indices.Sum(day => weights[day] * values[day]), 2)
                    / Math.Max(1e-9, days.Indices.Sum(day => weights[day]));

            var lowest = new double[values.Length + 1];
            for (var end = 1; end <= values.Length; end++)
            {
                var starts = Enumerable.Range(0, Math.Max(0, end - shortest + 1));
                lowest[end] = starts
                    .Select(start => lowest[start] + Cost(new(start, end)))
                    .Append(double.MaxValue)
                    .Min();
            }

            Assert.Equal(lowest[^1], Partition.Best(values, weights, price, shortest).Sum(Cost), tolerance: 1e-7);
        }
    }
}
