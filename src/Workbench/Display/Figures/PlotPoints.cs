namespace Workbench;

/// <summary>The places at which a figure evaluates a curve.</summary>
internal static class PlotPoints
{
    /// <summary>Evenly spaced values, with both ends.</summary>
    public static double[] Between(double low, double high, int intervals)
    {
        var points = new double[intervals + 1];
        for (var i = 0; i <= intervals; i++)
            points[i] = double.Lerp(low, high, (double)i / intervals);
        return points;
    }
}
