namespace Workbench.Tests;

public class PowellTests
{
    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    public void It_follows_rosenbrocks_valley_and_never_leaves_the_box(double highestX, double x, double y)
    {
        double Valley(double[] p)
        {
            Assert.True(p[0] >= -2 && p[0] <= highestX && Math.Abs(p[1]) <= 2);
            return Math.Pow(1 - p[0], 2) + 100 * Math.Pow(p[1] - p[0] * p[0], 2);
        }
        Close([x, y], new Powell(Valley, [-2, -2], [highestX, 2]).Minimise([-1.2, 1]).Point, 1e-3);
    }
}
