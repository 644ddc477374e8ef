namespace Workbench.Tests;

public class GaussNewtonTests
{
    [Theory]
    [InlineData(3, 2)]
    [InlineData(1.5, 1.5)]
    public void It_finds_a_root_or_stops_at_the_edge_of_the_box(double highest, double expected)
    {
        double[] Errors(double[] point)
        {
            Assert.InRange(point[0], 0, highest);
            return [point[0] * point[0] - 4];
        }
        var found = new GaussNewton(Errors, [0, 0], [highest, 1]).Minimise([1, 0.3], goodEnough: 1e-16);
        Close([expected, 0.3], found, 1e-6);
    }
}
